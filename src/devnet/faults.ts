import { Query as SlashingQuery } from "#proto/cosmos/slashing";
import { query } from "../client/query.ts";
import { decodeBech32 } from "../encoding/address.ts";
import { equalBytes, fromHex } from "../encoding/bytes.ts";
import { ExplainedError } from "../encoding/explained-error.ts";
import type { SigningChange, ValidatorStatus } from "./devnet.ts";
import { devnetKeyring } from "./keys.ts";
import { type LocalChain, surveyValidators } from "./survey.ts";

const NAMES_SHOWN = 10;

const hexOf = (bech32: string): string => decodeBech32(bech32).hex;

function hexIfAddress(text: string): string {
  try {
    return hexOf(text);
  } catch {
    return text.toLowerCase();
  }
}

/** A key's name goes before a moniker, which anyone may choose. */
async function findValidator(local: LocalChain, name: string): Promise<ValidatorStatus> {
  const validators = await surveyValidators(local);
  const address = (await devnetKeyring(local.home).find(name))?.address ?? hexIfAddress(name);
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

export async function setSigning(local: LocalChain, name: string, signing: boolean): Promise<SigningChange> {
  const validator = await findValidator(local, name);
  await local.engine.setSigning(fromHex(hexOf(validator.consensus_address)), signing);
  const { signedBlocksWindow: window, minSignedPerWindow } = (await query(local.node, SlashingQuery.params, {})).params;
  return {
    validator: { ...validator, down: !signing },
    halted: local.engine.chain.halt !== undefined,
    downtime: { allowed: String(window - minSignedPerWindow.mulInt(window).round()), window: String(window) },
  };
}

export async function doubleSign(local: LocalChain, name: string): Promise<void> {
  const { standing, consensus_address } = await findValidator(local, name);
  const [address, { chain }] = [fromHex(hexOf(consensus_address)), local.engine];
  if (standing === "tombstoned") throw new Error(`${name} is tombstoned already, and is punished only once`);
  if (!chain.validatorsAt(chain.height).some((signer) => equalBytes(signer.address, address))) {
    throw new ExplainedError(`${name} has no vote in block ${chain.height}, so it cannot vote twice`, [
      `It is ${standing}. A validator signs from two blocks after it is bonded.`,
    ]);
  }
  await local.engine.doubleSign(address);
}
