import { MsgCreateValidator } from "#proto/cosmos/staking";
import { Tx } from "#proto/cosmos/tx";
import type { ExecTxResult, ValidatorUpdate } from "#proto/tendermint/abci";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { isJsonArray, isJsonObject, type Json } from "../../encoding/json/value.ts";
import { withContext } from "../../errors/chain-error.ts";
import { encodeTx } from "../../tx/transaction.ts";
import type { Context } from "../framework/context.ts";
import type { Module } from "../framework/module.ts";

interface GenutilContext extends Context {
  runTx(bytes: Uint8Array): ExecTxResult;
}

function genTxsOf(section: Json): Tx[] {
  const list = isJsonObject(section) ? (section.gen_txs ?? []) : undefined;
  if (!isJsonArray(list)) throw new Error("gen_txs must be a list of transactions");
  return list.map((json, index) => withContext(`failed to decode gentx ${index}`, () => fromProtoJson(Tx, json)));
}

export function validateGenTx({ body }: Tx): void {
  const [message, ...others] = body?.messages ?? [];
  if (!message || others.length > 0) {
    throw new Error(`unexpected number of GenTx messages; got: ${body?.messages.length ?? 0}, expected: 1`);
  }
  if (message.typeUrl !== MsgCreateValidator.typeUrl) {
    throw new Error(`unexpected GenTx message type; expected: MsgCreateValidator, got: ${message.typeUrl}`);
  }
}

/** Runs the transactions that create the first validators. `bond` then puts those in the set, and gives it unless another module does. */
export const genutilModule = <C extends GenutilContext>(
  bond: (ctx: C) => readonly ValidatorUpdate[] | undefined,
): Module<C> => ({
  name: "genutil",
  genesis: {
    defaults: () => ({ gen_txs: [] }),
    validate: (section) => genTxsOf(section).forEach(validateGenTx),
    import(ctx: C, section: Json) {
      const genTxs = genTxsOf(section);
      for (const [index, tx] of genTxs.entries()) {
        const { code, log } = ctx.runTx(encodeTx(tx));
        if (code !== 0) throw new Error(`failed to execute DeliverTx for gentx ${index}: ${log}`);
      }
      return genTxs.length > 0 ? bond(ctx) : [];
    },
    export: () => ({ gen_txs: [] }),
  },
});
