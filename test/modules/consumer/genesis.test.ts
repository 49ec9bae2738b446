import assert from "node:assert/strict";
import { test } from "node:test";
import { GenesisState } from "#proto/ccv/consumer";
import { Query } from "#proto/ccv/provider-query";
import { ConsumerPacketDataType } from "#proto/ccv/shared";
import { checkGenesis } from "../../../src/modules/consumer/genesis-checks.ts";
import { ProviderChain } from "../../support/chains/provider-chain.ts";

const { genesisState } = new ProviderChain().launch().query(Query.queryConsumerGenesis, { consumerId: "0" });
const fresh = GenesisState.create(genesisState);
const { initialValSet, clientState } = fresh.provider;
const restart = { ...fresh, newChain: false, providerClientId: "07-tendermint-0", provider: { initialValSet } };
const matured = { pendingConsumerPackets: { list: [{ type: ConsumerPacketDataType.VSCM }] } };
const down = { outstandingDowntimeSlashing: [{ validatorConsensusAddress: "" }] };

test("a new chain's genesis, a restart's and a disabled one are valid", () => {
  for (const genesis of [fresh, restart, GenesisState.create()]) assert.doesNotThrow(() => checkGenesis(genesis));
});

for (const [base, fields, fault] of [
  [fresh, { provider: { initialValSet: [] } }, "initial validator set is empty"],
  [fresh, { provider: { initialValSet } }, "provider client state cannot be nil for new chain"],
  [fresh, { provider: { initialValSet, clientState } }, "provider consensus state cannot be nil for new chain"],
  [fresh, { connectionId: "connection-0" }, "provider client state must be nil when connection id is provided"],
  [
    fresh,
    { providerChannelId: "channel-0" },
    "provider channel id cannot be set for new chain. It must be established on handshake",
  ],
  [fresh, down, "OutstandingDowntimeSlashing must be nil for new chain"],
  [fresh, matured, "pending consumer packets must be empty for new chain"],
  [restart, { providerClientId: "" }, "provider client id must be set for a restarting consumer genesis state"],
  [restart, down, "outstanding downtime must be empty when handshake in progress"],
  [restart, matured, "pending maturing packets must be empty when handshake isn't completed"],
  [
    restart,
    { provider: fresh.provider },
    "provider client state and consensus state must be nil for a restarting genesis state",
  ],
]) {
  test(`a genesis is refused: ${fault}`, () => {
    assert.throws(() => checkGenesis({ ...base, ...fields }), { message: `${fault}: invalid genesis state` });
  });
}
