import { Query as ConsumerQuery } from "#proto/ccv/consumer";
import { MsgTransfer } from "#proto/ibc/transfer";
import { pack } from "../../encoding/protobuf/any.ts";
import { MINUTE } from "../../encoding/time.ts";
import { type ChannelEnd, isSameEnd } from "../../modules/ibc/port.ts";
import { updateClient } from "../../relayer/clients.ts";
import { carryPackets, relayPackets } from "../../relayer/relay.ts";
import { chainName, text, uint64, validatorName } from "../readers.ts";
import type { Stage } from "../stage.ts";
import { action } from "./action.ts";
import { type Between, channelId, pathOfChannel, pathOfLaunch } from "./paths.ts";
import { outcome, stake, transact } from "./transact.ts";

/** The epoch that traces set, so that a change of power has been sent before the relayer looks. */
const BLOCKS_BEFORE = 3;
/** A consumer's set changes two blocks after the packet. */
const BLOCKS_AFTER = 2;
const TRANSFER_TIMEOUT = 10n * MINUTE;

/** What is sent in answer to these packets waits for a later step. */
async function clearChannel(stage: Stage, chains: Between, end: ChannelEnd): Promise<void> {
  const names = [chains.ChainA, chains.ChainB];
  for (const name of names) await stage.waitBlocks(name, BLOCKS_BEFORE);
  await relayPackets(await pathOfChannel(stage, chains, end), (near) => isSameEnd(near, end), 1);
  for (const name of names) await stage.waitBlocks(name, BLOCKS_AFTER);
}

const RelayRewardPacketsToProvider = action(
  { ConsumerChain: chainName, ProviderChain: chainName, Port: text, Channel: channelId },
  async (stage, { ConsumerChain: ChainA, ProviderChain: ChainB, Port: portId, Channel: channelId }) => {
    const { params } = await stage.query(ChainA, ConsumerQuery.queryParams);
    const untilFirstTransfer = params.blocksPerDistributionTransmission - stage.chain(ChainA).engine.chain.height + 1n;
    if (untilFirstTransfer > 0n) await stage.waitBlocks(ChainA, Number(untilFirstTransfer));
    await clearChannel(stage, { ChainA, ChainB }, { portId, channelId });
    await stage.waitBlocks(ChainB, 1);
  },
);

const TransferIbcToken = action(
  { Chain: chainName, From: validatorName, DstAddr: text, Amount: uint64, Channel: channelId, Memo: text, ...outcome },
  async (stage, given) => {
    const transfer = MsgTransfer.create({
      sourcePort: "transfer",
      sourceChannel: given.Channel,
      token: stake(given.Amount),
      sender: await stage.accountAddress(given.From, given.Chain),
      receiver: given.DstAddr,
      timeoutTimestamp: stage.chain(given.Chain).engine.nextBlockTime + TRANSFER_TIMEOUT,
      memo: given.Memo,
    });
    await transact(stage, given, given.From, pack(MsgTransfer, transfer), { blocksAfter: 1, mustSucceed: true });
  },
);

const switchRelayer = (isOn: boolean) =>
  action({}, (stage) => {
    stage.isRelaying = isOn;
  });

export const packetActions = {
  RelayPackets: action({ ChainA: chainName, ChainB: chainName, Port: text, Channel: channelId }, (stage, given) =>
    clearChannel(stage, given, { portId: given.Port, channelId: given.Channel }),
  ),
  CarryPackets: action({ From: chainName, To: chainName }, (stage, { From, To }) =>
    carryPackets(pathOfLaunch(stage, From, To)),
  ),
  UpdateClient: action({ From: chainName, To: chainName }, (stage, { From, To }) =>
    updateClient(pathOfLaunch(stage, From, To)),
  ),
  RelayRewardPacketsToProvider,
  TransferIbcToken,
  StartRelayer: switchRelayer(true),
  StopRelayer: switchRelayer(false),
};
