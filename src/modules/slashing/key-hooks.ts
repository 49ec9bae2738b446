import type { ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import { Any } from "../../encoding/protobuf/any.ts";
import type { Context } from "../framework/context.ts";
import { phantoms } from "./state.ts";

interface KeyedValidator {
  readonly consensusAddress: ConsensusAddress;
  readonly consensusPubkey?: Any;
}

interface KeysContext extends Context {
  readonly staking: { validator(operator: OperatorAddress): KeyedValidator | undefined };
}

/** For staking to call. The SDK's slashing keeps a copy of each validator's key, which transactions pay for. */
export const slashingKeyHooks = {
  afterValidatorCreated(ctx: KeysContext, operator: OperatorAddress): void {
    const validator = ctx.staking.validator(operator);
    if (!validator?.consensusPubkey) return;
    phantoms.keys.write(ctx, validator.consensusAddress, Any.encode(validator.consensusPubkey).length);
  },
  afterValidatorRemoved: (ctx: Context) => phantoms.keys.delete(ctx),
};
