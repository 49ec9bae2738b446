import type { GenesisState } from "#proto/ccv/consumer";
import { ConsumerPacketDataType } from "#proto/ccv/shared";
import { isBlank } from "../../encoding/blank.ts";
import { failingAs } from "../../errors/chain-error.ts";
import { checkProviderClient } from "../ccv/consumer-genesis.ts";
import { checkConsumerParams } from "../ccv/consumer-params.ts";
import { ccvErrors } from "../ccv/errors.ts";
import { validateConnectionId } from "../ibc/identifiers.ts";

const { invalidGenesis } = ccvErrors;

/** Throws the first fault that holds. */
function refuse(faults: Readonly<Record<string, unknown>>): void {
  const fault = Object.keys(faults).find((text) => faults[text]);
  if (fault) throw invalidGenesis(fault);
}

function checkNewChain(genesis: GenesisState): void {
  const { provider, connectionId } = genesis;
  if (connectionId === "") checkProviderClient(provider);
  else {
    refuse({
      "provider client state must be nil when connection id is provided": provider.clientState,
      "provider consensus state must be nil when connection id is provided": provider.consensusState,
    });
    if (!isBlank(connectionId))
      failingAs(invalidGenesis, "invalid connection id", () => validateConnectionId(connectionId));
  }
  refuse({
    "provider client id cannot be set for new chain. It must be established on handshake": genesis.providerClientId,
    "provider channel id cannot be set for new chain. It must be established on handshake": genesis.providerChannelId,
    "HeightToValsetUpdateId must be nil for new chain": genesis.heightToValsetUpdateId.length,
    "OutstandingDowntimeSlashing must be nil for new chain": genesis.outstandingDowntimeSlashing.length,
    "pending consumer packets must be empty for new chain": genesis.pendingConsumerPackets.list.length,
    "last transmission block height must be empty for new chain": genesis.lastTransmissionBlockHeight.height,
  });
}

function checkRestart(genesis: GenesisState): void {
  refuse({ "provider client id must be set for a restarting consumer genesis state": !genesis.providerClientId });
  if (genesis.providerChannelId === "") {
    const hasMatured = genesis.pendingConsumerPackets.list.some(({ type }) => type === ConsumerPacketDataType.VSCM);
    const { outstandingDowntimeSlashing, lastTransmissionBlockHeight } = genesis;
    refuse({
      "outstanding downtime must be empty when handshake in progress": outstandingDowntimeSlashing.length,
      "last transmission block height must be zero when handshake in progress": lastTransmissionBlockHeight.height,
      "pending maturing packets must be empty when handshake isn't completed": hasMatured,
    });
  }
  const { clientState, consensusState } = genesis.provider;
  refuse({
    "provider client state and consensus state must be nil for a restarting genesis state":
      clientState ?? consensusState,
  });
}

export function checkGenesis(genesis: GenesisState): void {
  if (!genesis.params.enabled) return;
  refuse({ "initial validator set is empty": genesis.provider.initialValSet.length === 0 });
  checkConsumerParams(genesis.params);
  if (genesis.newChain) checkNewChain(genesis);
  else checkRestart(genesis);
}
