import { Query as SlashingQuery } from "#proto/cosmos/slashing";
import { query } from "../client/query.ts";
import { decodeBech32 } from "../encoding/address.ts";
import { fromHex, type Hex, toHex } from "../encoding/bytes.ts";
import { ExplainedError } from "../encoding/explained-error.ts";
import { reportDoubleVotes } from "../relayer/evidence.ts";
import { consumerIdOf, isClassic } from "./classic.ts";
import type { Culprit, SigningChange, ValidatorStatus } from "./devnet.ts";
import { pathOf } from "./guests/link.ts";
import { guestName, type Network, type Running } from "./network.ts";
import type { LocalChain } from "./site.ts";
import { surveyValidators } from "./survey/provider.ts";
import { assignedAddress, validatorBehind } from "./survey/signers.ts";
import { alignNetwork, relay } from "./time/advance.ts";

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
export async function findValidator(
  network: Network,
  name: string,
  chain = network.provider,
): Promise<ValidatorStatus> {
  const validators = await surveyValidators(chain);
  const address = (await network.site.keyring.find(name))?.address ?? hexIfAddress(name);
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

/** A validator on one chain, with every key by which it signs there: it may be between two. */
interface Suspect {
  readonly validator: ValidatorStatus;
  readonly chain: LocalChain;
  readonly addresses: ReadonlySet<Hex>;
  /** Only on a consumer. */
  readonly consumer?: Running & { readonly id: string };
}

async function onConsumer(network: Network, running: Running, id: string, name: string): Promise<Suspect> {
  const [validator, { chain }] = [await findValidator(network, name), running.chain.engine];
  const signers = [0n, 1n, 2n].flatMap((ahead) => chain.validatorsAt(chain.height + ahead));
  const addresses = new Set([await assignedAddress(network, id, validator)]);
  for (const hex of new Set([...signers.map(({ address }) => toHex(address)), ...chain.tip.down])) {
    if (await validatorBehind(network, running.guest, fromHex(hex), [validator])) addresses.add(hex);
  }
  return { validator, chain: running.chain, addresses, consumer: { ...running, id } };
}

async function findSuspect(network: Network, { validator: name, consumer }: Culprit): Promise<Suspect> {
  const running =
    consumer === undefined ? undefined : await network.open(network.find(await consumerIdOf(network, consumer)));
  const id = running?.guest.consumerId;
  if (running && id !== undefined) return onConsumer(network, running, id, name);
  const chain = running?.chain ?? network.provider;
  const validator = await findValidator(network, name, chain);
  return { validator, chain, addresses: new Set([hexOf(validator.consensus_address)]) };
}

const voteAt = ({ chain, addresses }: Suspect, height: bigint) =>
  chain.engine.chain.validatorsAt(height).find(({ address }) => addresses.has(toHex(address)));

export async function setSigning(network: Network, culprit: Culprit, signing: boolean): Promise<SigningChange> {
  const suspect = await findSuspect(network, culprit);
  const { engine, node } = suspect.chain;
  for (const address of suspect.addresses) await engine.setSigning(fromHex(address), signing);
  const { signedBlocksWindow: window, minSignedPerWindow } = (await query(node, SlashingQuery.params, {})).params;
  const vote = voteAt(suspect, engine.chain.tip.nextHeight);
  if (suspect.consumer && vote && !engine.options.signingKeys().has(toHex(vote.address)) && signing) {
    throw new ExplainedError(`${culprit.validator} stays down: the key that it assigned is not in this home`, [
      "Add it with `icsd devnet consensus-key --file priv_validator_key.json`.",
    ]);
  }
  const { standing } = suspect.validator;
  return {
    validator: {
      ...suspect.validator,
      power: String(vote?.votingPower ?? 0n),
      standing: standing === "active" && !vote ? "inactive" : standing,
      down: !signing,
    },
    halted: engine.chain.halt !== undefined,
    downtime: { allowed: String(window - minSignedPerWindow.mulInt(window).round()), window: String(window) },
  };
}

/** On a consumer, the relayer then takes the evidence to the provider. A classic one gets only the consumer's word. */
export async function doubleSign(network: Network, culprit: Culprit): Promise<void> {
  const suspect = await findSuspect(network, culprit);
  const [{ validator: name }, { consumer, validator }, { engine }] = [culprit, suspect, suspect.chain];
  if (validator.standing === "tombstoned") throw new Error(`${name} is tombstoned already, and is punished only once`);
  const vote = voteAt(suspect, engine.chain.height);
  if (!vote) {
    throw new ExplainedError(`${name} has no vote in block ${engine.chain.height}, so it cannot vote twice`, [
      consumer
        ? `It is not in the set of ${guestName(consumer.guest)}. \`icsd devnet status\` shows who is.`
        : `It is ${validator.standing}. A validator signs from two blocks after it is bonded.`,
    ]);
  }
  if (consumer && !engine.options.signingKeys().has(toHex(vote.address))) {
    throw new Error(`${name} cannot sign at all: the key that it assigned is not in this home`);
  }
  await alignNetwork(network);
  await engine.doubleSign(vote.address);
  const path = consumer && pathOf(network, consumer);
  if (!path) return;
  await (isClassic(network.provider) ? relay(network) : reportDoubleVotes(path, consumer.id, engine.chain.height));
}
