// The next step for each of the chain's errors, whether a simulation or a block gave it.
import { causesIn } from "../../client/causes.ts";
import type { ErrorKind } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { errors as authz } from "../../modules/authz/errors.ts";
import { errors as feegrant } from "../../modules/feegrant/errors.ts";
import { errors as market } from "../../modules/feemarket/errors.ts";
import { errors as gov } from "../../modules/gov/errors.ts";
import { errors as provider } from "../../modules/provider/errors.ts";
import { errors as slashing } from "../../modules/slashing/errors.ts";
import { errors as staking } from "../../modules/staking/errors.ts";
import { FIND_ID, NEW_KEY } from "./finding.ts";

const CHECK = "See what is wrong with: icsd consumer check FILE";
const PAY = "Pay what the node asks, with --fees or --gas-prices. --gas-prices auto finds the price.";
const SEE_ALLOWANCE = "See: icsd query feegrant grant GRANTER GRANTEE";
const SEE_DEPOSIT = "See: icsd query gov params";

const REMEDIES: readonly (readonly [ErrorKind, string])[] = [
  [sdkErrors.outOfGas, "Send it again with --gas auto --gas-adjustment 1.5, or with a higher --gas."],
  [sdkErrors.insufficientFee, PAY],
  [market.noFeeCoins, PAY],
  [market.tooManyFeeCoins, PAY],
  [feegrant.limitExceeded, `The fee is more than the allowance has left. ${SEE_ALLOWANCE}`],
  [feegrant.expired, `The allowance has ended. ${SEE_ALLOWANCE}`],
  [
    feegrant.messageNotAllowed,
    `The allowance is for other messages. Under authz, it must list MsgExec. ${SEE_ALLOWANCE}`,
  ],
  [
    sdkErrors.insufficientFunds,
    "The account has too little for the amount or the fee. See: icsd query bank balances ADDRESS",
  ],
  [
    sdkErrors.wrongSequence,
    "It was signed for another sequence. Wait for the account's earlier transactions, then sign again.",
  ],
  [sdkErrors.txInMempoolCache, "The node has seen this very transaction before. Look it up with `icsd query tx HASH`."],
  [sdkErrors.mempoolIsFull, "The node has no room for it now. Try again later."],
  [
    sdkErrors.txTooLarge,
    "It is larger than the node takes, by default 1 MiB. Send its messages in several transactions.",
  ],
  [sdkErrors.txTimeoutHeight, "The chain is past its --timeout-height. Sign it again with a later one."],
  [sdkErrors.memoTooLarge, "The --note is longer than the chain allows. Shorten it."],
  [sdkErrors.invalidGasLimit, "The gas limit is 0, or more than a block holds. Try --gas auto."],
  [sdkErrors.unknownAddress, "The chain has never seen that account. Send it some coins first."],
  [provider.unknownConsumerId, `No consumer has that id. ${FIND_ID}`],
  [provider.noOwnerAddress, `No consumer has that id. ${FIND_ID}`],
  [provider.invalidPhase, "The consumer does not exist, or its phase rules this out. See: icsd consumer status ID"],
  [provider.consumerKeyInUse, `A validator has that key, or had it within the unbonding period. ${NEW_KEY}`],
  [provider.defaultKeyAssignment, `That is the validator's provider key, which needs no assigning. ${NEW_KEY}`],
  [provider.cannotOptOutFromTopN, "A validator in the top N must validate the consumer. Keep its node running."],
  [
    provider.unauthorized,
    "The signer may not do this. For a consumer, `icsd consumer status ID` names the owner, who may.",
  ],
  [provider.invalidNewOwnerAddress, "new_owner_address must be an account's address on the provider."],
  [provider.invalidTransformToTopN, "Only governance may set top_N. Hand it the consumer first, then make a proposal."],
  [provider.invalidTransformToOptIn, "Only governance may own a Top N chain. Set top_N to 0 in the same update."],
  [provider.invalidInitialization, `The initialization_parameters do not fit the chain. ${CHECK}`],
  [provider.invalidUpdateConsumer, `The consumer cannot take this update. ${CHECK}`],
  [
    staking.noValidator,
    "That is no validator's account. Check the address, or sign with the key that made the validator.",
  ],
  [authz.notFound, "The signer has no grant for this message. See: icsd query authz grants GRANTER GRANTEE"],
  [gov.depositTooSmall, `Raise deposit. ${SEE_DEPOSIT}`],
  [gov.invalidDepositDenom, `Give deposit in a denom of min_deposit. ${SEE_DEPOSIT}`],
  [gov.metadataTooLong, "Shorten metadata or title. Each may have 255 bytes, unless the chain has raised that."],
  [gov.summaryTooLong, "Shorten summary, and link to the rest."],
  [gov.noMessages, "A proposal with no messages needs metadata, such as a link to its text."],
  [staking.commissionBelowMin, "Ask for at least the min_commission_rate in: icsd query staking params"],
  [
    slashing.stillJailed,
    "The jail term has not ended, or is for good. See: icsd query slashing signing-info VALIDATOR",
  ],
];

/** Whether an error's text is of this kind. A simulation gives no code, and each text ends with its kind's words. */
export const endsAs = (log: string, kind: ErrorKind): boolean => log.endsWith(kind().message);

export const remediesFor = (log: string, isOfKind = (kind: ErrorKind) => endsAs(log, kind)): string[] => [
  ...REMEDIES.filter(([kind]) => isOfKind(kind)).map(([, remedy]) => remedy),
  ...causesIn(log),
];
