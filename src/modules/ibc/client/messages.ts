import { Msg, type MsgCreateClient } from "#proto/ibc/client";
import { ClientState, ConsensusState, Header, Misbehaviour } from "#proto/ibc/tendermint";
import type { AddressCodecs } from "../../../crypto/address.ts";
import { type Any, unpack } from "../../../encoding/protobuf/any.ts";
import type { MessageType } from "../../../encoding/protobuf/descriptor.ts";
import { withContext } from "../../../errors/chain-error.ts";
import type { Context } from "../../framework/context.ts";
import { routes } from "../../framework/routes.ts";
import { clientErrors, ibcErrors } from "../errors.ts";
import { validateClientId } from "../identifiers.ts";
import { requireGovernance, validateSigner } from "../message-checks.ts";
import { phantoms, state } from "../state.ts";
import { createClient, recoverClient, submitMisbehaviour, updateClient } from "./lifecycle.ts";
import {
  validateClientParams,
  validateClientState,
  validateConsensusState,
  validateHeader,
  validateMisbehaviour,
} from "./validation.ts";

function requirePacked<T>(type: MessageType<T>, any: Any | undefined): T {
  if (!any) throw ibcErrors.unpackAny("protobuf Any message cannot be nil");
  const value = unpack(type, any);
  if (value) return value;
  throw ibcErrors.unpackAny(`cannot unpack Any into ${type.name.split(".").at(-1)} *types.Any`);
}

interface Update {
  readonly clientId: string;
  readonly signer: string;
  readonly clientMessage?: Any;
  readonly misbehaviour?: Any;
}

function contentOf(update: Update): Header | Misbehaviour {
  const any = update.clientMessage ?? update.misbehaviour;
  return unpack(Misbehaviour, any) ?? requirePacked(Header, any);
}

/** Either of the two messages may carry either a header or misbehaviour. */
const update = {
  check(message: Update, addresses: AddressCodecs): void {
    validateSigner(message.signer, addresses);
    const content = contentOf(message);
    if ("clientId" in content) validateMisbehaviour(content);
    else validateHeader(content);
    validateClientId(message.clientId);
  },
  run(ctx: Context, message: Update): void {
    const content = contentOf(message);
    if ("clientId" in content) submitMisbehaviour(ctx, message.clientId, content);
    else updateClient(ctx, message.clientId, content);
  },
};

const clientOf = (message: MsgCreateClient) => requirePacked(ClientState, message.clientState);
const consensusOf = (message: MsgCreateClient) => requirePacked(ConsensusState, message.consensusState);

export const clientMessages = routes<Context, typeof Msg>(Msg, {
  createClient: {
    check(message, addresses) {
      validateSigner(message.signer, addresses);
      validateClientState(clientOf(message));
      validateConsensusState(consensusOf(message));
    },
    run(ctx, message) {
      const clientId = createClient(ctx, clientOf(message), consensusOf(message));
      state.clientCreators.set(ctx, clientId, message.signer);
      return { clientId };
    },
  },
  updateClient: {
    check: update.check,
    run(ctx, message) {
      if (ctx.sdk === "0.53") phantoms.clientConfigs.read(ctx, message.clientId);
      update.run(ctx, message);
    },
  },
  submitMisbehaviour: update,
  recoverClient: {
    check({ subjectClientId, substituteClientId, signer }, addresses) {
      validateSigner(signer, addresses);
      validateClientId(subjectClientId);
      validateClientId(substituteClientId);
      if (subjectClientId === substituteClientId) {
        throw clientErrors.invalidSubstitute("subject and substitute clients must be different");
      }
    },
    run(ctx, { subjectClientId, substituteClientId, signer }) {
      requireGovernance(ctx, signer);
      withContext("client recovery failed", () => recoverClient(ctx, subjectClientId, substituteClientId));
    },
  },
  updateClientParams: {
    check({ signer, params }, addresses) {
      validateSigner(signer, addresses);
      validateClientParams(params);
    },
    run(ctx, { signer, params }) {
      requireGovernance(ctx, signer);
      state.clientParams.set(ctx, params);
    },
  },
});
