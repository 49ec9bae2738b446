import { type AddressCodecs, accountOf } from "../../../crypto/address.ts";
import { isBlank } from "../../../encoding/blank.ts";
import { type ErrorKind, rethrow } from "../../../errors/chain-error.ts";
import { checkFields } from "../../ccv/field-checks.ts";
import { asConsumerId, parseConsumerId } from "../../ccv/identifiers.ts";
import { errors as stakingErrors } from "../../staking/errors.ts";
import type { ProviderContext } from "../context.ts";
import { chainIdOf } from "../registry.ts";
import type { Validator } from "../validators.ts";

/** What the messages have in common that a validator sends about one consumer. */
interface ValidatorMessage {
  /** How a consumer was named before it had a number. */
  readonly chainId: string;
  readonly consumerId: string;
  /** The operator address, in spite of its name. */
  readonly providerAddr: string;
  readonly signer: string;
}

export function checkValidatorMessage(invalid: ErrorKind, message: ValidatorMessage, addresses: AddressCodecs): void {
  if (!isBlank(message.chainId)) {
    throw invalid(
      `ChainId: found non-empty chainId(${message.chainId}); chainId is deprecated, use consumerId instead`,
    );
  }
  checkFields(invalid, {
    ConsumerId: () => parseConsumerId(message.consumerId),
    ProviderAddr: () => checkSignedByOperator(message, addresses),
  });
}

function checkSignedByOperator({ providerAddr, signer }: ValidatorMessage, addresses: AddressCodecs): void {
  const operator = rethrow(
    () => addresses.operator.parseWithPlainError(providerAddr),
    () => new Error(`invalid ValAddress (${providerAddr})`),
  );
  const account = addresses.account.format(accountOf(operator));
  if (account !== signer) {
    throw new Error(`ValAddress converted to AccAddress (${account}) must match the signer address (${signer})`);
  }
}

export function senderOf(ctx: ProviderContext, { providerAddr }: ValidatorMessage): Validator {
  const validator = ctx.validators.byOperator(ctx.addresses.operator.parseWithPlainError(providerAddr));
  if (!validator) throw stakingErrors.noValidator();
  return validator;
}

/** An opt-in or an opt-out knows its sender by consensus address, and pays to find it again for anything more. */
export const foundAgain = (ctx: ProviderContext, sender: Validator): Validator =>
  ctx.validators.byConsensusAddress(sender.address) ?? sender;

export function emitValidatorEvent(
  ctx: ProviderContext,
  type: string,
  message: ValidatorMessage,
  details: Readonly<Record<string, string>> = {},
): void {
  ctx.emit(type, {
    module: "provider",
    consumer_id: message.consumerId,
    consumer_chain_id: chainIdOf(ctx, asConsumerId(message.consumerId)),
    provider_validator_address: message.providerAddr,
    ...details,
    submitter_address: message.signer,
  });
}
