import { Query as SlashingQuery } from "#proto/cosmos/slashing";
import { query } from "../../client/query.ts";
import { decodeBech32 } from "../../crypto/address.ts";
import { fromHex, type Hex, toHex } from "../../encoding/bytes.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { reportDoubleVotes } from "../../relayer/evidence.ts";
import type { Culprit, SigningChange, ValidatorStatus } from "../devnet.ts";
import { consumerIdOf, isClassic } from "../genesis/classic.ts";
import { pathOf } from "../guests/link.ts";
import { guestName, type Network, type Running } from "../network.ts";
import { findValidator } from "../status/names.ts";
import { assignedAddress, validatorBehind } from "../status/signers.ts";
import type { LocalChain } from "../storage/storage.ts";
import { alignNetwork, relay } from "../time/advance.ts";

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
  const validator = await findValidator(network, name, running);
  return { validator, chain, addresses: new Set([decodeBech32(validator.consensus_address).hex]) };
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
