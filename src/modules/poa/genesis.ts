import { GenesisState, type Profile, type Validator, ValidatorState } from "#proto/icsd/poa";
import type { AddressCodecs } from "../../crypto/address.ts";
import { withContext } from "../../errors/chain-error.ts";
import { firstRepeat } from "../../structures/lists.ts";
import type { Context } from "../framework/context.ts";
import { protoGenesis } from "../framework/genesis.ts";
import { addApplication } from "./applications.ts";
import type { PoaContext } from "./context.ts";
import { errors } from "./errors.ts";
import { beginTerm, isTermCurrent } from "./history.ts";
import { ownersOf, readAccount } from "./ownership.ts";
import { DEFAULT_PARAMS, validateParams } from "./params.ts";
import { validatePrivilege } from "./privileges.ts";
import { operatorIn, readProfile, signerIn } from "./profile.ts";
import { state } from "./state.ts";
import { startSigning, updateValidatorSet } from "./validator-set.ts";
import { addValidator, isEligible, isMember } from "./validators.ts";

function readValidator(addresses: AddressCodecs, validator: Validator): Validator {
  const { privileges, forgetTime, signing } = validator;
  const profile = readProfile(addresses, validator.profile);
  for (const privilege of privileges) validatePrivilege(privilege);
  if (firstRepeat(privileges)) throw errors.hasPrivilege(profile.operatorAddress);
  if (isMember(validator) !== (forgetTime === undefined))
    throw new Error("a former validator has a forget_time, and no other has");
  if (!isMember(validator) && signing) throw new Error("a former validator cannot be signing");
  return { ...validator, profile, privileges: privileges.toSorted(), state: validator.state || ValidatorState.JOINING };
}

function refuseRepeats(addresses: AddressCodecs, list: string, profiles: readonly Profile[]): void {
  const [operator, signer] = [firstRepeat(profiles.map(operatorIn)), firstRepeat(profiles.map(signerIn))];
  if (operator) throw new Error(`${list} has ${addresses.operator.format(operator)} twice`);
  if (signer) throw new Error(`${list} has the key of ${addresses.consensus.format(signer)} twice`);
}

/** Checks the section, and gives what it says of people in the form that the store keeps. */
function readSection(section: GenesisState, addresses: AddressCodecs) {
  const readEach = <T>(list: string, items: readonly T[], read: (addresses: AddressCodecs, item: T) => T) =>
    items.map((item, index) => withContext(`${list}[${index}]`, () => read(addresses, item)));

  const owner = readAccount(addresses, "owner", section.owner);
  const candidate = section.candidateOwner
    ? readAccount(addresses, "candidate owner", section.candidateOwner)
    : undefined;
  const validators = readEach("validators", section.validators, readValidator);
  const applications = readEach("applications", section.applications, readProfile);
  for (const { height, valset } of section.terms) readEach(`the term from ${height}: valset`, valset, readProfile);
  const profiles = validators.map(({ profile }) => profile);
  refuseRepeats(addresses, "validators", profiles);
  refuseRepeats(addresses, "applications", applications);
  if (!validators.some((validator) => validator.signing || isEligible(validator))) {
    throw new Error("the pool has no validator that could sign a block");
  }
  validateParams(section.params, validators.filter(isMember).length);
  return { owner, candidate, validators, applications };
}

/** A chain that starts over at a lower height keeps only what is still its past. */
function importHistory(ctx: Context, { headers, terms }: GenesisState): void {
  const isPast = ({ height }: { height: bigint }) => height >= 0n && height <= ctx.block.height;
  for (const header of headers.filter(isPast)) state.headers.set(ctx, header.height, header);
  for (const term of terms.filter(isPast)) state.terms.set(ctx, term.height, term);
  if (!isTermCurrent(ctx, ctx.block.height)) beginTerm(ctx, ctx.block.height);
}

/** It starts a signing record for every validator, so it must come before the section that holds the true ones. */
function importGenesis(ctx: PoaContext, section: GenesisState): void {
  const { owner, candidate, validators, applications } = readSection(section, ctx.addresses);
  state.params.set(ctx, section.params);
  state.owner.set(ctx, owner);
  if (candidate) state.candidateOwner.set(ctx, candidate);
  for (const validator of validators) {
    addValidator(ctx, validator);
    startSigning(ctx, validator);
  }
  for (const profile of applications) withContext("applications", () => addApplication(ctx, profile));
  updateValidatorSet(ctx);
  importHistory(ctx, section);
}

export const genesis = protoGenesis<PoaContext, GenesisState>(GenesisState, {
  defaults: () => GenesisState.create({ params: DEFAULT_PARAMS }),
  validate: readSection,
  import: importGenesis,
  export: (ctx) => ({
    params: state.params.require(ctx),
    ...ownersOf(ctx),
    validators: state.validators.values(ctx),
    applications: state.applications.values(ctx),
    headers: state.headers.values(ctx),
    terms: state.terms.values(ctx),
  }),
});
