import { decodeBech32 } from "../../crypto/address.ts";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import type { ValidatorStatus } from "../devnet.ts";
import type { Network, Running } from "../network.ts";
import { surveyValidators } from "./provider.ts";

const NAMES_SHOWN = 10;

const hexOf = (bech32: string): string => decodeBech32(bech32).hex;

/** A key's name goes before a moniker, which anyone may choose. */
export async function findValidator(network: Network, name: string, on?: Running): Promise<ValidatorStatus> {
  const validators = await surveyValidators(on?.chain ?? network.provider, on?.guest.prefix);
  const address =
    (await network.storage.keyring.find(name))?.address ?? attempt(() => hexOf(name)) ?? name.toLowerCase();
  const byAddress = validators.find((v) => [v.operator_address, v.consensus_address].map(hexOf).includes(address));
  const [found, namesake] = byAddress ? [byAddress] : validators.filter((validator) => validator.name === name);
  if (found && !namesake) return found;
  if (namesake) throw new ExplainedError(`several validators are called ${name}`, ["Name one by its address."]);
  const known = validators.slice(0, NAMES_SHOWN).map((validator) => JSON.stringify(validator.name));
  throw new ExplainedError(`${name} is not a validator`, [
    "Name one by its key, its moniker or an address.",
    `There are ${known.join(", ")}${validators.length > NAMES_SHOWN ? " and more" : ""}.`,
  ]);
}
