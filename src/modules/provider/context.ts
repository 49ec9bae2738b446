import type { Channel, Timeout } from "#proto/ibc/channel";
import type { Height } from "#proto/ibc/client";
import type { ConnectionEnd } from "#proto/ibc/connection";
import type { ClientState, ConsensusState, Misbehaviour } from "#proto/ibc/tendermint";
import type { AccountAddress, OperatorAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { Dec } from "../../encoding/dec.ts";
import type { DecCoins } from "../../encoding/dec-coins.ts";
import type { Context } from "../framework/context.ts";
import type { ChannelEnd } from "../ibc/port.ts";
import type { Protocol } from "./protocol.ts";
import type { Conduct, ValidatorPool } from "./validators.ts";

export interface ProviderContext extends Context {
  readonly protocol: Protocol;
  readonly validators: ValidatorPool;
  readonly conduct: Conduct;
  readonly auth: { moduleAccount(name: string): unknown };
  readonly bank: { send(from: AccountAddress, to: AccountAddress, coins: Coins): void };
  readonly distribution: {
    communityTax(): Dec;
    fundCommunityPool(coins: Coins, from: AccountAddress): void;
    /** For coins that are already in distribution's account. Without a rate, the validator's own holds. */
    allocateToValidator(operator: OperatorAddress, rewards: DecCoins, commissionRate?: Dec): void;
  };
  readonly ibc: {
    /** Gives the new client's id. */
    createClient(client: ClientState, consensus: ConsensusState): string;
    clientState(clientId: string): ClientState | undefined;
    consensusState(clientId: string, height: Height): ConsensusState | undefined;
    /** Whether the two headers conflict. */
    isMisbehaviour(clientId: string, misbehaviour: Misbehaviour): boolean;
    /** Throws unless the client would have believed each header. It does not freeze the client. */
    verifyMisbehaviour(clientId: string, misbehaviour: Misbehaviour): void;
    connection(connectionId: string): ConnectionEnd | undefined;
    channel(end: ChannelEnd): Channel | undefined;
    closeChannel(end: ChannelEnd): void;
    sendPacket(end: ChannelEnd, timeout: Timeout, data: Uint8Array): void;
  };
}
