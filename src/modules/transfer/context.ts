import type { Metadata } from "#proto/cosmos/bank";
import type { Channel, Timeout } from "#proto/ibc/channel";
import type { AccountAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { Context } from "../framework/context.ts";
import type { ChannelEnd } from "../ibc/port.ts";

export interface TransferContext extends Context {
  /** What stands between this module and IBC, if anything does. */
  readonly transferHooks?: { afterTransferSent(source: ChannelEnd, denom: string): void };
  readonly auth: {
    /** Makes the account if it is not there yet. */
    moduleAccount(name: string): unknown;
  };
  readonly bank: {
    spendableBalance(holder: AccountAddress, denom: string): bigint;
    send(from: AccountAddress, to: AccountAddress, coins: Coins): void;
    sendToModule(from: AccountAddress, module: string, coins: Coins): void;
    mint(module: string, coins: Coins): void;
    burn(module: string, coins: Coins): void;
    isBlocked(address: AccountAddress): boolean;
    requireSendEnabled(coins: Coins): void;
    hasDenomMetadata(denom: string): boolean;
    setDenomMetadata(metadata: Metadata): void;
  };
  readonly ibc: {
    channel(end: ChannelEnd): Channel | undefined;
    sendPacket(source: ChannelEnd, timeout: Timeout, data: Uint8Array): bigint;
  };
}
