import { Msg } from "#proto/ibc/transfer";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import { requireGovernance, validateSigner } from "../ibc/message-checks.ts";
import type { TransferContext } from "./context.ts";
import { genesis } from "./genesis.ts";
import { TRANSFER } from "./identifiers.ts";
import { queries } from "./queries.ts";
import { checkTransfer, sendTransfer } from "./send.ts";
import { state } from "./state.ts";

export { transferPort } from "./port.ts";

const messages = routes<TransferContext, typeof Msg>(Msg, {
  transfer: { check: checkTransfer, run: sendTransfer },
  updateParams: {
    check: ({ signer }, addresses) => validateSigner(signer, addresses),
    run(ctx, { signer, params }) {
      requireGovernance(ctx, signer);
      state.params.set(ctx, params);
    },
  },
});

export const transferModule: Module<TransferContext> = { name: TRANSFER, messages, queries, genesis };

export const transferKeeper = { send: sendTransfer };
