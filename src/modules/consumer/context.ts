import type { Channel, MsgChannelOpenInit, Timeout } from "#proto/ibc/channel";
import type { ConnectionEnd } from "#proto/ibc/connection";
import type { ClientState, ConsensusState } from "#proto/ibc/tendermint";
import type { MsgTransfer } from "#proto/ibc/transfer";
import type { PublicKey } from "#proto/tendermint/crypto";
import type { AccountAddress, ConsensusAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { Context } from "../framework/context.ts";
import type { ChannelEnd } from "../ibc/port.ts";
import type { Signers } from "../slashing/context.ts";

/** The chain's own staking. Its validators signed the blocks before a changeover, and still answer for those. */
export interface OwnStaking extends Omit<Signers, "jail"> {
  bondedValidators(): readonly { readonly consensusKey: PublicKey }[];
}

/** How the chain answers its provider, on which the generations of Interchain Security differ. */
export interface ConsumerProtocol {
  afterChangeReceived(updateId: bigint): void;
  /** Sends what may go of the outbox, at the end of a block. */
  sendPackets(): void;
  /** Acts on the provider's answer to a slash request. */
  settleReport(result: number): void;
}

export interface ConsumerContext extends Context {
  readonly protocol: ConsumerProtocol;
  /** Only a democracy has it. */
  readonly staking?: OwnStaking;
  readonly consumerHooks: { afterValidatorBonded(address: ConsensusAddress): void };
  readonly auth: { moduleAccount(name: string): unknown };
  readonly bank: {
    balance(address: AccountAddress, denom: string): bigint;
    allBalances(address: AccountAddress): Coins;
    send(from: AccountAddress, to: AccountAddress, coins: Coins): void;
  };
  readonly transfer: { send(message: MsgTransfer): unknown };
  readonly ibc: {
    /** Gives the new client's id. */
    createClient(client: ClientState, consensus: ConsensusState): string;
    clientState(clientId: string): ClientState | undefined;
    connection(connectionId: string): ConnectionEnd | undefined;
    channel(end: ChannelEnd): Channel | undefined;
    /** Takes a handshake's first step. A relayer takes the rest. */
    proposeChannel(message: MsgChannelOpenInit): { readonly channelId: string };
    closeChannel(end: ChannelEnd): void;
    sendPacket(end: ChannelEnd, timeout: Timeout, data: Uint8Array): void;
  };
}
