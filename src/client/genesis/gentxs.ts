import { GenesisState as BankState } from "#proto/cosmos/bank";
import { MsgCreateValidator, GenesisState as StakingState } from "#proto/cosmos/staking";
import { Tx } from "#proto/cosmos/tx";
import { type AddressCodecs, accountOf } from "../../crypto/address.ts";
import { amountOf, type Coins } from "../../encoding/coins.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { unpack } from "../../encoding/protobuf/any.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { validateGenTx } from "../../modules/genutil/index.ts";
import { sectionOf } from "./accounts.ts";

const fundingHint = (address: string) => `Give it coins first: icsd genesis add-genesis-account ${address} AMOUNT`;

function balancesOf(appState: JsonObject): ReadonlyMap<string, Coins> {
  const { balances } = sectionOf(appState, "bank", BankState);
  return new Map(balances.map(({ address, coins }) => [address.toLowerCase(), coins]));
}

/** Refuses a chain whose validators do not come from stake. It would pass over a gentx, or fail to start. */
export function requireStaking({ poa, ccvconsumer, staking }: JsonObject): void {
  if (poa) {
    throw new ExplainedError("a proof-of-authority chain has no stake, and takes no gentx", [
      "List its first validators in the genesis, under app_state.poa.validators.",
    ]);
  }
  if (ccvconsumer && !staking) {
    throw new ExplainedError("a consumer chain has no stake of its own, and takes no gentx", [
      "Its first validators come from its provider: icsd consumer genesis ID --into FILE",
    ]);
  }
}

/** Checks that the account, in bech32, starts with the stake that it means to bond. */
export function requireStake(appState: JsonObject, address: string, stake: Coins): void {
  const balance = balancesOf(appState).get(address);
  if (!balance) {
    throw new ExplainedError(`account ${address} does not have a balance in the genesis state`, [fundingHint(address)]);
  }
  const denom = sectionOf(appState, "staking", StakingState).params.bondDenom;
  const [has, needs] = [amountOf(balance, denom), amountOf(stake, denom)];
  if (needs > has) {
    throw new Error(
      `account ${address} has a balance in genesis, but it only has ${has}${denom} available to stake, not ${needs}${denom}`,
    );
  }
}

/** The one message that a gentx has. */
export function messageOfGenTx(tx: Tx): MsgCreateValidator {
  validateGenTx(tx);
  return MsgCreateValidator.create(unpack(MsgCreateValidator, tx.body?.messages[0]));
}

/** Replaces the genesis's gentxs, each of whose validators must have the stake that it bonds. */
export function withGenTxs(appState: JsonObject, txs: readonly Tx[], { account, operator }: AddressCodecs): JsonObject {
  const balances = balancesOf(appState);
  for (const { validatorAddress, value } of txs.map(messageOfGenTx)) {
    const address = account.format(accountOf(operator.parse(validatorAddress)));
    const balance = balances.get(address);
    if (!balance) throw new ExplainedError(`account ${address} balance not in genesis state`, [fundingHint(address)]);
    const has = amountOf(balance, value.denom);
    if (has < value.amount) throw new Error(`insufficient fund for delegation ${address}: ${has} < ${value.amount}`);
  }
  if (txs.length === 0) {
    throw new ExplainedError("there must be at least one genesis tx", ["Make one with `icsd genesis gentx`."]);
  }
  const sdk = appState.feemarket ? "0.53" : "0.50";
  return { ...appState, genutil: { gen_txs: txs.map((tx) => toProtoJson(Tx, tx, sdk)) } };
}
