import type { Msg } from "#proto/ccv/provider-tx";
import type { Handlers } from "../../framework/routes.ts";
import type { ProviderContext } from "../context.ts";

export type MessageHandler<Name extends keyof typeof Msg> = Handlers<ProviderContext, typeof Msg>[Name];
