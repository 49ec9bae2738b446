import { Msg } from "#proto/ibc/connection";
import { withContext } from "../../../errors/chain-error.ts";
import type { Context } from "../../framework/context.ts";
import { routes } from "../../framework/routes.ts";
import { LOCALHOST_IDS } from "../client/localhost.ts";
import { clientErrors, connectionErrors as errors, ibcErrors } from "../errors.ts";
import { splitId, validateClientId, validateConnectionId } from "../identifiers.ts";
import { requireGovernance, requireProof, validateSigner } from "../message-checks.ts";
import { state } from "../state.ts";
import { openAck, openConfirm, openInit, openTry } from "./handshake.ts";
import { validateConnectionParams, validateCounterparty } from "./validation.ts";
import { validateVersion } from "./versions.ts";

const MAX_VERSIONS = 100;

function validateOwnClient(id: string): void {
  if (Object.values(LOCALHOST_IDS).includes(id)) {
    throw clientErrors.invalidType("localhost connection handshakes are disallowed");
  }
  validateClientId(id, "invalid client ID");
}

function validateOwnConnection(id: string): void {
  if (splitId(id)?.kind !== "connection") throw errors.invalidIdentifier();
}

const step =
  <M>(name: string, run: (ctx: Context, message: M) => void) =>
  (ctx: Context, message: M): void =>
    withContext(`connection handshake open ${name} failed`, () => run(ctx, message));

export const connectionMessages = routes<Context, typeof Msg>(Msg, {
  connectionOpenInit: {
    check({ clientId, counterparty, version, signer }, addresses) {
      validateOwnClient(clientId);
      if (counterparty.connectionId !== "") {
        throw errors.invalidCounterparty("counterparty connection identifier must be empty");
      }
      if (version) withContext("basic validation of the provided version failed", () => validateVersion(version));
      validateSigner(signer, addresses);
      validateCounterparty(counterparty);
    },
    run: step("init", openInit),
  },
  connectionOpenTry: {
    check({ clientId, counterparty, counterpartyVersions, proofInit, signer }, addresses) {
      validateOwnClient(clientId);
      validateConnectionId(counterparty.connectionId, "invalid counterparty connection ID");
      if (counterpartyVersions.length === 0) throw ibcErrors.invalidVersion("empty counterparty versions");
      if (counterpartyVersions.length > MAX_VERSIONS) {
        throw ibcErrors.invalidVersion(`counterparty versions must not exceed ${MAX_VERSIONS} items`);
      }
      for (const [index, version] of counterpartyVersions.entries()) {
        withContext(`basic validation failed on version with index ${index}`, () => validateVersion(version));
      }
      requireProof(proofInit, "proof init");
      validateSigner(signer, addresses);
      validateCounterparty(counterparty);
    },
    run: step("try", openTry),
  },
  connectionOpenAck: {
    check({ connectionId, counterpartyConnectionId, version, proofTry, signer }, addresses) {
      validateOwnConnection(connectionId);
      validateConnectionId(counterpartyConnectionId, "invalid counterparty connection ID");
      validateVersion(version);
      requireProof(proofTry, "proof try");
      validateSigner(signer, addresses);
    },
    run: step("ack", openAck),
  },
  connectionOpenConfirm: {
    check({ connectionId, proofAck, signer }, addresses) {
      validateOwnConnection(connectionId);
      requireProof(proofAck, "proof ack");
      validateSigner(signer, addresses);
    },
    run: step("confirm", openConfirm),
  },
  updateConnectionParams: {
    check({ signer, params }, addresses) {
      validateSigner(signer, addresses);
      validateConnectionParams(params);
    },
    run(ctx, { signer, params }) {
      requireGovernance(ctx, signer);
      state.connectionParams.set(ctx, params);
    },
  },
});
