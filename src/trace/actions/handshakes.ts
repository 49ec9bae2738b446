import { Query as ConsumerQuery } from "#proto/ccv/consumer";
import { Order } from "#proto/ibc/channel";
import { openLink } from "../../devnet/guests/link.ts";
import { CCV_VERSION } from "../../modules/ccv/identifiers.ts";
import { isSameEnd } from "../../modules/ibc/port.ts";
import { type ChannelPair, channelsOf } from "../../relayer/channels.ts";
import { createClient } from "../../relayer/clients.ts";
import { finishHandshakes, openChannel, openConnection } from "../../relayer/relay.ts";
import { PROVIDER } from "../cast.ts";
import { chainName, flag, oneOf, text, validatorName } from "../readers.ts";
import type { Stage } from "../stage.ts";
import { action } from "./action.ts";
import { channelId, clientId, connectionId, pathOfClients, pathOfConnection, pathOfLaunch } from "./paths.ts";

const between = { ChainA: chainName, ChainB: chainName };

const channelFields = {
  ...between,
  ConnectionA: connectionId,
  PortA: text,
  PortB: text,
  Order: oneOf("order", { ordered: Order.ORDERED, unordered: Order.UNORDERED }),
};

/** A consumer's unbonding period is a parameter of its own, and not staking's. */
async function clientOn(stage: Stage, host: string, followed: string): Promise<string> {
  const consumer = followed === PROVIDER ? undefined : await stage.query(followed, ConsumerQuery.queryParams);
  return createClient(stage.relayChain(host), stage.chain(followed).node, consumer?.params.unbondingPeriod);
}

export const handshakeActions = {
  /** The devnet's relayer has an account on every chain from its start, so this only requires that the chain runs. */
  AddChainToRelayer: action({ Chain: chainName, Validator: validatorName, IsConsumer: flag }, (stage, { Chain }) => {
    stage.chain(Chain);
  }),
  CreateIbcClient: action(between, (stage, { ChainA, ChainB }) => clientOn(stage, ChainA, ChainB)),
  CreateIbcClients: action(between, async (stage, given) => {
    const onA = await clientOn(stage, given.ChainA, given.ChainB);
    const onB = await clientOn(stage, given.ChainB, given.ChainA);
    await openConnection(pathOfClients(stage, given, onA, onB));
  }),
  AddIbcConnection: action({ ...between, ClientA: clientId, ClientB: clientId }, (stage, given) =>
    openConnection(pathOfClients(stage, given, given.ClientA, given.ClientB)),
  ),
  AddIbcChannel: action({ ...channelFields, Version: text }, async (stage, given) =>
    openChannel(await pathOfConnection(stage, given, given.ConnectionA), {
      connectionId: given.ConnectionA,
      portId: given.PortA,
      counterpartyPortId: given.PortB,
      ordering: given.Order,
      version: given.Version || CCV_VERSION,
    }),
  ),
  /** A consumer begins this handshake by itself, once its channel to the provider is open. */
  TransferChannelComplete: action(
    { ...channelFields, ChannelA: channelId, ChannelB: channelId },
    async (stage, given) => {
      const path = await pathOfConnection(stage, given, given.ConnectionA);
      await finishHandshakes(path);
      const isMeant = ({ near }: ChannelPair) =>
        isSameEnd(near, { portId: given.PortA, channelId: given.ChannelA }) &&
        isSameEnd(near.counterparty, { portId: given.PortB, channelId: given.ChannelB });
      if ((await channelsOf(path)).some(isMeant)) return;
      throw new Error(`no channel leads from ${given.PortA}/${given.ChannelA} to ${given.PortB}/${given.ChannelB}`);
    },
  ),
  ConnectConsumer: action({ ConsumerChain: chainName }, (stage, { ConsumerChain }) =>
    openLink(pathOfLaunch(stage, ConsumerChain, PROVIDER), stage.consumer(ConsumerChain)),
  ),
};
