// Whether a header is to be believed, given a state that the client already trusts.
import type { ClientState, ConsensusState, Misbehaviour } from "#proto/ibc/tendermint";
import { type Validator, ValidatorSet } from "#proto/tendermint/types";
import { NotEnoughPower, verifyCommitLight, verifyCommitTrusting } from "../../../cometbft/commit.ts";
import { validateValidatorSet, validatorSetHash } from "../../../cometbft/validator-set.ts";
import { equalBytes, toUpperHex } from "../../../encoding/bytes.ts";
import { formatProtoText } from "../../../encoding/protobuf/text.ts";
import { formatDuration, formatGoTime } from "../../../encoding/time.ts";
import { rethrow, withContext } from "../../../errors/chain-error.ts";
import type { Context } from "../../framework/context.ts";
import { clientErrors, tendermintErrors as errors } from "../errors.ts";
import { compareHeights, formatHeight, withRevision } from "../height.ts";
import { state } from "../state.ts";
import { isExpired, requireClient } from "./status.ts";
import { type SoundHeader, validateMisbehaviour } from "./validation.ts";

function trustedState(ctx: Context, id: string, { trustedHeight }: SoundHeader, name: string): ConsensusState {
  const trusted = state.consensusStates.get(ctx, [id, trustedHeight]);
  if (trusted) return trusted;
  throw clientErrors.consensusStateNotFound(
    `could not get trusted consensus state from clientStore for ${name} at TrustedHeight: ${formatHeight(trustedHeight)}`,
  );
}

/** The client keeps only the hash of the validators that it trusts. The sender supplies the rest. */
function trustedValidatorsOf(update: SoundHeader, trusted: ConsensusState, ifMalformed: string): readonly Validator[] {
  const validators = withContext(ifMalformed, () => validateValidatorSet(update.trustedValidators));
  const hash = validatorSetHash(validators);
  if (equalBytes(hash, trusted.nextValidatorsHash)) return validators;
  throw errors.invalidValidatorSet(
    `trusted validators ${formatProtoText(ValidatorSet, ValidatorSet.create(update.trustedValidators))}, does not hash to ` +
      `latest trusted validators. Expected: ${toUpperHex(trusted.nextValidatorsHash)}, got: ${toUpperHex(hash)}`,
  );
}

function requireFollows(ctx: Context, client: ClientState, trusted: ConsensusState, { header }: SoundHeader): void {
  const { chainId, time } = header;
  if (chainId !== client.chainId) {
    const [theirs, ours] = [chainId, client.chainId].map((id) => JSON.stringify(id));
    throw new Error(`untrustedHeader.ValidateBasic failed: header belongs to another chain ${theirs}, not ${ours}`);
  }
  if (time <= trusted.timestamp) {
    throw new Error(
      `expected new header time ${formatGoTime(time)} to be after old header time ${formatGoTime(trusted.timestamp)}`,
    );
  }
  if (time >= ctx.block.time + client.maxClockDrift) {
    const limit = `now: ${formatGoTime(ctx.block.time)}; max clock drift: ${formatDuration(client.maxClockDrift)}`;
    throw new Error(`new header has a time from the future ${formatGoTime(time)} (${limit})`);
  }
}

/** The next block must have the validators that were announced. A later one must be signed by enough of them. */
function requireVouchedFor(client: ClientState, vouchers: readonly Validator[], update: SoundHeader): void {
  const { header, commit, trustedHeight } = update;
  if (header.height !== trustedHeight.revisionHeight + 1n) {
    rethrow(
      () => verifyCommitTrusting(client.chainId, vouchers, commit, client.trustLevel),
      (reason, error) => new Error(error instanceof NotEnoughPower ? `cant trust new val set: ${reason}` : reason),
    );
  } else if (!equalBytes(header.validatorsHash, validatorSetHash(vouchers))) {
    const [announced, found] = [validatorSetHash(vouchers), header.validatorsHash].map(toUpperHex);
    throw new Error(`expected old header next validators (${announced}) to match those from new header (${found})`);
  }
}

export function verifyHeader(ctx: Context, id: string, update: SoundHeader): void {
  const client = requireClient(ctx, id);
  const trusted = trustedState(ctx, id, update, "Header");
  const vouchers = trustedValidatorsOf(update, trusted, "trusted validator set in not tendermint validator set type");
  const [revision, trustedRevision] = [update.height.revisionNumber, update.trustedHeight.revisionNumber];
  if (revision !== trustedRevision) {
    throw errors.invalidHeaderHeight(
      `header height revision ${revision} does not match trusted header revision ${trustedRevision}`,
    );
  }
  withContext("failed to verify header", () => {
    if (isExpired(ctx, client, trusted)) {
      const expiry = formatGoTime(trusted.timestamp + client.trustingPeriod);
      throw new Error(`old header has expired at ${expiry} (now: ${formatGoTime(ctx.block.time)})`);
    }
    withContext("invalid header", () => requireFollows(ctx, client, trusted, update));
    requireVouchedFor(client, vouchers, update);
    withContext("invalid header", () => verifyCommitLight(client.chainId, update.validators, update.commit));
  });
}

function verifyEvidence(ctx: Context, client: ClientState, trusted: ConsensusState, evidence: SoundHeader): void {
  const vouchers = trustedValidatorsOf(evidence, trusted, "trusted validator set is not tendermint validator set type");
  if (isExpired(ctx, client, trusted)) {
    throw errors.trustingPeriodExpired(
      "current timestamp minus the latest consensus state timestamp is greater than or equal to the trusting period " +
        `(${ctx.block.time - trusted.timestamp} >= ${client.trustingPeriod})`,
    );
  }
  // What the validators signed under an earlier revision still counts against them.
  const chainId = withRevision(client.chainId, evidence.height.revisionNumber);
  rethrow(
    () => verifyCommitTrusting(chainId, vouchers, evidence.commit, client.trustLevel),
    (reason) =>
      clientErrors.invalidMisbehaviour(
        `validator set in header has too much change from trusted validator set: ${reason}`,
      ),
  );
}

/** Checks that the client would have believed either header. It does not freeze the client. */
export function verifyMisbehaviour(ctx: Context, id: string, misbehaviour: Misbehaviour): void {
  const client = requireClient(ctx, id);
  const headers = validateMisbehaviour(misbehaviour).map((header, index) => {
    const name = `Header${index + 1}`;
    return { header, name, trusted: trustedState(ctx, id, header, name) };
  });
  for (const { header, name, trusted } of headers) {
    withContext(`verifying ${name} in Misbehaviour failed`, () => verifyEvidence(ctx, client, trusted, header));
  }
}

/** Whether no honest chain has both headers: they are two blocks at one height, or time runs backwards. */
export function convicts(ctx: Context, id: string, misbehaviour: Misbehaviour): boolean {
  requireClient(ctx, id);
  const [higher, lower] = validateMisbehaviour(misbehaviour);
  return compareHeights(higher.height, lower.height) === 0
    ? !equalBytes(higher.commit.blockId.hash, lower.commit.blockId.hash)
    : higher.header.time <= lower.header.time;
}
