import { Equivocation, GenesisState } from "#proto/cosmos/evidence";
import { type Any, pack, unpack } from "../../encoding/protobuf/any.ts";
import type { Context } from "../framework/context.ts";
import { protoGenesis } from "../framework/genesis.ts";
import { hashOf, validateEquivocation } from "./equivocation.ts";
import { state } from "./state.ts";

function readEquivocation(packed: Any): Equivocation {
  const equivocation = unpack(Equivocation, packed);
  if (!equivocation) throw new Error(`expected evidence, got ${packed.typeUrl}`);
  validateEquivocation(equivocation);
  return equivocation;
}

export const genesis = protoGenesis<Context, GenesisState>(GenesisState, {
  defaults: () => ({ evidence: [] }),
  validate: ({ evidence }) => evidence.forEach(readEquivocation),
  import(ctx: Context, { evidence }: GenesisState) {
    for (const equivocation of evidence.map(readEquivocation)) {
      const hash = hashOf(equivocation);
      if (state.equivocations.has(ctx, hash))
        throw new Error(`evidence with hash ${hash.toUpperCase()} already exists`);
      state.equivocations.set(ctx, hash, equivocation);
    }
  },
  export: (ctx) => ({ evidence: state.equivocations.values(ctx).map((record) => pack(Equivocation, record)) }),
});
