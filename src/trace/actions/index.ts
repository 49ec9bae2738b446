import { chainActions } from "./chains.ts";
import { consumerActions } from "./consumers.ts";
import { faultActions } from "./faults.ts";
import { governanceActions } from "./governance.ts";
import { handshakeActions } from "./handshakes.ts";
import { packetActions } from "./packets.ts";
import { stakingActions } from "./staking.ts";
import { validatorActions } from "./validators.ts";
import { waitActions } from "./waits.ts";

export const actions = {
  ...chainActions,
  ...stakingActions,
  ...consumerActions,
  ...validatorActions,
  ...governanceActions,
  ...handshakeActions,
  ...packetActions,
  ...faultActions,
  ...waitActions,
};
