import type { Header } from "#proto/ibc/tendermint";
import { DuplicateVoteEvidence } from "#proto/tendermint/types";
import { validateValidatorSet } from "../../../cometbft/validator-set.ts";
import { equalBytes, toUpperHex } from "../../../encoding/bytes.ts";
import { formatProtoText } from "../../../encoding/protobuf/text.ts";
import { ccvErrors } from "../../ccv/errors.ts";
import { checkFields } from "../../ccv/field-checks.ts";
import { asConsumerId, parseConsumerId } from "../../ccv/identifiers.ts";
import { consumerAddressOf } from "../consumer-key.ts";
import { readDoubleVote, verifyDoubleVote } from "../double-vote.ts";
import { punishEquivocation, requireRecent } from "../equivocation.ts";
import { errors } from "../errors.ts";
import { penaltyFor } from "../infractions.ts";
import { validatorBehind } from "../key-assignment.ts";
import { chainIdOf } from "../registry.ts";
import { state } from "../state.ts";
import type { MessageHandler } from "./handler.ts";

const invalidEvidence = ccvErrors.invalidDoubleVotingEvidence;

export const submitConsumerDoubleVoting: MessageHandler<"submitConsumerDoubleVoting"> = {
  check(message) {
    checkFields(errors.invalidSubmitDoubleVoting, {
      DuplicateVoteEvidence: () => readDoubleVote(message.duplicateVoteEvidence),
      ValidateTendermintHeader: () => checkHeader(message.infractionBlockHeader),
      ConsumerId: () => parseConsumerId(message.consumerId),
    });
  },

  run(ctx, { consumerId, duplicateVoteEvidence, infractionBlockHeader, submitter }) {
    const id = asConsumerId(consumerId);
    const votes = readDoubleVote(duplicateVoteEvidence);
    const key = keyOf(votes.voteA.validatorAddress, infractionBlockHeader);
    if (state.clientId.get(ctx, id) === undefined) throw invalidEvidence(`cannot find consumer chain ${id}`);
    requireRecent(ctx, id, votes.voteA.height);
    verifyDoubleVote(votes, chainIdOf(ctx, id), key);

    punishEquivocation(ctx, validatorBehind(ctx, id, consumerAddressOf(key)), penaltyFor(ctx, id, "doubleSign"));
    ctx.emit("submit_consumer_double_voting", {
      module: "provider",
      consumer_id: id,
      consumer_chain_id: infractionBlockHeader?.signedHeader?.header?.chainId,
      consumer_double_voting: duplicateVoteEvidence && formatProtoText(DuplicateVoteEvidence, duplicateVoteEvidence),
      submitter_address: submitter,
    });
  },
};

function checkHeader(header: Header | undefined): void {
  if (!header) throw new Error("infraction block header cannot be nil");
  if (!header.signedHeader) throw new Error("signed header in infraction block header cannot be nil");
  if (!header.signedHeader.header) {
    throw new Error("invalid signed header in infraction block header, 'SignedHeader.Header' is nil");
  }
  if (!header.validatorSet) throw new Error("invalid infraction block header, validator set is nil");
}

/** The header need not be genuine. It only supplies the key, and an address is its key's hash. */
function keyOf(signer: Uint8Array, header: Header | undefined) {
  const validator = validateValidatorSet(header?.validatorSet).find(({ address }) => equalBytes(address, signer));
  if (validator) return validator.pubKey;
  throw invalidEvidence(
    `misbehaving validator ${toUpperHex(signer)} cannot be found in the infraction block header validator set`,
  );
}
