// Each module's services, and the enums that their fields take.
import * as ccvConsumer from "#proto/ccv/consumer";
import { ConsumerPhase } from "#proto/ccv/provider";
import { Query as ProviderQuery } from "#proto/ccv/provider-query";
import { Msg as ProviderMsg } from "#proto/ccv/provider-tx";
import * as cosmosBank from "#proto/cosmos/bank";
import * as cosmosDistribution from "#proto/cosmos/distribution";
import * as cosmosGov from "#proto/cosmos/gov";
import * as cosmosSlashing from "#proto/cosmos/slashing";
import { BondStatus, Msg as StakingMsg } from "#proto/cosmos/staking";
import { Query as StakingQuery } from "#proto/cosmos/staking-query";
import * as ibcTransfer from "#proto/ibc/transfer";
import * as icsdPoa from "#proto/icsd/poa";

export const bank = { Msg: cosmosBank.Msg, Query: cosmosBank.Query };
export const consumer = { Msg: ccvConsumer.Msg, Query: ccvConsumer.Query };
export const distribution = { Msg: cosmosDistribution.Msg, Query: cosmosDistribution.Query };
export const gov = {
  Msg: cosmosGov.Msg,
  Query: cosmosGov.Query,
  ProposalStatus: cosmosGov.ProposalStatus,
  VoteOption: cosmosGov.VoteOption,
};
export const poa = { Msg: icsdPoa.Msg, Query: icsdPoa.Query };
export const provider = { Msg: ProviderMsg, Query: ProviderQuery, ConsumerPhase };
export const slashing = { Msg: cosmosSlashing.Msg, Query: cosmosSlashing.Query };
export const staking = { Msg: StakingMsg, Query: StakingQuery, BondStatus };
export const transfer = { Msg: ibcTransfer.Msg, Query: ibcTransfer.Query };
