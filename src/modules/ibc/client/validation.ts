// The checks of the 07-tendermint light client that need no state.

import type { Height, Params } from "#proto/ibc/client";
import type { ClientState, ConsensusState, Header, Misbehaviour } from "#proto/ibc/tendermint";
import type { Validator, ValidatorSet } from "#proto/tendermint/types";
import {
  type CommittedHeader,
  requireMatchingCommit,
  validateSignedHeader,
  verifyCommitLight,
} from "../../../cometbft/commit.ts";
import { MAX_CHAIN_ID_LENGTH, validateHash } from "../../../cometbft/header.ts";
import { validateValidatorSet, validatorSetHash } from "../../../cometbft/validator-set.ts";
import { isBlank } from "../../../encoding/blank.ts";
import { byteLength, equalBytes } from "../../../encoding/bytes.ts";
import { formatDuration, SECOND } from "../../../encoding/time.ts";
import { failingAs, rethrow, withContext } from "../../../errors/chain-error.ts";
import { memoizeWeakly } from "../../../structures/memoize.ts";
import { clientErrors, tendermintErrors as errors } from "../errors.ts";
import { compareHeights, formatHeight, formatHeightFields, heightOf, revisionOf } from "../height.ts";
import { validateClientId } from "../identifiers.ts";

const MAX_ALLOWED_CLIENTS = 200;
export const ANY_CLIENT_TYPE = "*";

export function validateClientParams({ allowedClients }: Params): void {
  if (allowedClients.length > MAX_ALLOWED_CLIENTS) {
    throw new Error(`allowed clients length must not exceed ${MAX_ALLOWED_CLIENTS} items`);
  }
  if (allowedClients.includes(ANY_CLIENT_TYPE) && allowedClients.length > 1) {
    throw new Error("allow list must have only one element because the allow all clients wildcard (*) is present");
  }
  for (const [index, type] of allowedClients.entries()) {
    if (isBlank(type)) throw new Error(`client type ${index} cannot be blank`);
    if (allowedClients.indexOf(type) < index) throw new Error(`duplicate client type: ${type}`);
  }
}

export function validateClientState(client: ClientState): void {
  const { chainId, trustingPeriod, unbondingPeriod, latestHeight } = client;
  if (isBlank(chainId)) throw errors.invalidChainId("chain id cannot be empty string");
  if (byteLength(chainId) > MAX_CHAIN_ID_LENGTH) {
    throw errors.invalidChainId(`chainID is too long; got: ${byteLength(chainId)}, max: ${MAX_CHAIN_ID_LENGTH}`);
  }
  const { numerator, denominator } = client.trustLevel;
  if (numerator * 3n < denominator || numerator > denominator || denominator === 0n) {
    throw errors.invalidTrustLevel(`trustLevel must be within [1/3, 1], given ${numerator}/${denominator}`);
  }
  if (trustingPeriod <= 0n) throw errors.invalidTrustingPeriod("trusting period must be greater than zero");
  if (unbondingPeriod <= 0n) throw errors.invalidUnbondingPeriod("unbonding period must be greater than zero");
  if (client.maxClockDrift <= 0n) throw errors.invalidMaxClockDrift("max clock drift must be greater than zero");
  if (latestHeight.revisionNumber !== revisionOf(chainId)) {
    const revisions = `${latestHeight.revisionNumber} != ${revisionOf(chainId)}`;
    throw errors.invalidHeaderHeight(
      `latest height revision number must match chain id revision number (${revisions})`,
    );
  }
  if (latestHeight.revisionHeight === 0n) {
    throw errors.invalidHeaderHeight("tendermint client's latest height revision height cannot be zero");
  }
  // Validators that the client still trusts must still have stake to lose.
  if (trustingPeriod >= unbondingPeriod) {
    throw errors.invalidTrustingPeriod(
      `trusting period (${formatDuration(trustingPeriod)}) should be < unbonding period (${formatDuration(unbondingPeriod)})`,
    );
  }
  if (client.proofSpecs.length === 0) throw errors.invalidProofSpecs("proof specs cannot be nil for tm client");
  const blank = client.upgradePath.findIndex(isBlank);
  if (blank >= 0) throw clientErrors.invalidClient(`key in upgrade path at index ${blank} cannot be empty`);
}

export function validateConsensusState({ root, nextValidatorsHash, timestamp }: ConsensusState): void {
  if (root.hash.length === 0) throw clientErrors.invalidConsensus("root cannot be empty");
  withContext("next validators hash is invalid", () => validateHash(nextValidatorsHash));
  if (timestamp < SECOND) throw clientErrors.invalidConsensus("timestamp must be a positive Unix time");
}

/** A header whose parts are there and agree with each other. Nothing is known yet of who signed it. */
export interface SoundHeader extends CommittedHeader {
  readonly height: Height;
  readonly validators: readonly Validator[];
  readonly trustedHeight: Height;
  readonly trustedValidators: ValidatorSet | undefined;
}

export function validateHeader(update: Header): SoundHeader {
  const { signedHeader, validatorSet, trustedHeight, trustedValidators } = update;
  if (!signedHeader) throw clientErrors.invalidHeader("tendermint signed header cannot be nil");
  if (!signedHeader.header) throw clientErrors.invalidHeader("tendermint header cannot be nil");
  withContext("header is not a tendermint header", () => validateSignedHeader(signedHeader));
  const { header, commit } = withContext("header failed basic validation", () => requireMatchingCommit(signedHeader));
  const height = heightOf(header);
  if (compareHeights(trustedHeight, height) >= 0) {
    throw errors.invalidHeaderHeight(
      `TrustedHeight ${formatHeightFields(trustedHeight)} must be less than header height ${formatHeightFields(height)}`,
    );
  }
  if (!validatorSet) throw clientErrors.invalidHeader("validator set is nil");
  const validators = withContext("validator set is not tendermint validator set", () =>
    validateValidatorSet(validatorSet),
  );
  if (!equalBytes(header.validatorsHash, validatorSetHash(validators))) {
    throw clientErrors.invalidHeader("validator set does not match hash");
  }
  return { header, commit, height, validators, trustedHeight, trustedValidators };
}

/** Gives the two headers, the higher one first. Each is signed by the validators that it names itself. */
export const validateMisbehaviour = memoizeWeakly(
  ({ clientId, header1, header2 }: Misbehaviour): readonly [SoundHeader, SoundHeader] => {
    if (!header1 || !header2) throw errors.invalidHeader(`misbehaviour Header${header1 ? 2 : 1} cannot be nil`);
    const firstWhere = (isFaulty: (header: Header) => boolean) => [header1, header2].findIndex(isFaulty) + 1;
    const untrusted = firstWhere(({ trustedHeight }) => trustedHeight.revisionHeight === 0n);
    if (untrusted) throw errors.invalidHeaderHeight(`misbehaviour Header${untrusted} cannot have zero revision height`);
    const unbacked = firstWhere(({ trustedValidators }) => !trustedValidators);
    if (unbacked) throw errors.invalidValidatorSet(`trusted validator set in Header${unbacked} cannot be empty`);
    if (header1.signedHeader?.header?.chainId !== header2.signedHeader?.header?.chainId) {
      throw clientErrors.invalidMisbehaviour("headers must have identical chainIDs");
    }
    validateClientId(clientId, "misbehaviour client ID is invalid");

    const validateNumbered = (header: Header, number: number) =>
      failingAs(clientErrors.invalidMisbehaviour, `header ${number} failed validation`, () => validateHeader(header));
    const [first, second] = [validateNumbered(header1, 1), validateNumbered(header2, 2)];
    if (compareHeights(first.height, second.height) < 0) {
      throw clientErrors.invalidMisbehaviour(
        `Header1 height is less than Header2 height (${formatHeight(first.height)} < ${formatHeight(second.height)})`,
      );
    }
    for (const { header, validators, commit } of [first, second]) {
      rethrow(
        () => verifyCommitLight(header.chainId, validators, commit),
        () => clientErrors.invalidMisbehaviour("validator set did not commit to header"),
      );
    }
    return [first, second];
  },
);
