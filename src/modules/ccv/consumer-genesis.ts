import type { ConsumerGenesisState, ProviderInfo } from "#proto/ccv/shared";
import { isBlank } from "../../encoding/blank.ts";
import { failingAs, rethrow } from "../../errors/chain-error.ts";
import { validateClientState, validateConsensusState } from "../ibc/client/validation.ts";
import { validateConnectionId } from "../ibc/identifiers.ts";
import { checkConsumerParams } from "./consumer-params.ts";
import { ccvErrors } from "./errors.ts";

const { invalidGenesis } = ccvErrors;

/** Checks what the provider hands to a new consumer. */
export function checkConsumerGenesis(genesis: ConsumerGenesisState): void {
  if (!genesis.params.enabled) return;
  if (genesis.provider.initialValSet.length === 0) throw invalidGenesis("initial validator set is empty");
  checkConsumerParams(genesis.params);
  if (!genesis.newChain) throw invalidGenesis("NewChain must be set to true");
  if (genesis.preCCV) checkChangeover(genesis);
  else checkFreshStart(genesis);
}

/** A standalone chain already follows the provider, over the connection that it names. */
function checkChangeover({ provider, connectionId }: ConsumerGenesisState): void {
  if (provider.clientState || provider.consensusState) {
    throw invalidGenesis("provider client state and consensus state must be nil for a restarting genesis state");
  }
  if (isBlank(connectionId)) throw invalidGenesis("ConnectionId cannot be empty when preCCV is true");
  failingAs(invalidGenesis, "ConnectionId", () => validateConnectionId(connectionId));
}

function checkFreshStart({ provider, connectionId }: ConsumerGenesisState): void {
  checkProviderClient(provider);
  if (!isBlank(connectionId)) throw invalidGenesis("ConnectionId must be empty when preCCV is false");
}

/** Checks what a new chain makes its client of the provider from. */
export function checkProviderClient({ clientState, consensusState }: ProviderInfo): void {
  checkPart("client state", clientState, validateClientState);
  checkPart("consensus state", consensusState, validateConsensusState);
}

function checkPart<Part>(name: string, part: Part | undefined, check: (part: Part) => void): void {
  if (part === undefined) throw invalidGenesis(`provider ${name} cannot be nil for new chain`);
  rethrow(
    () => check(part),
    (reason) => invalidGenesis(`provider ${name} invalid for new chain ${reason}`),
  );
}
