// What `validator status` says of keys, beside the sets that the consumers' consensus really has.
import assert from "node:assert/strict";
import { ConsumerPhase } from "#proto/ccv/provider";
import { viewOf } from "../../src/devnet/status/provider.ts";
import { readConsumer } from "../../src/survey/key-stage.ts";
import { mustSignNow } from "../../src/survey/status/node-key.ts";
import { validatorStatus } from "../../src/survey/status/validator.ts";
import { keyText } from "../../src/survey/words.ts";
import type { Stage } from "../../src/trace/stage.ts";

const textsOf = (keys) => Array.from(keys, keyText).sort();

/** Without the consumer's node the provider shows what was acknowledged, which is the real set unless more has come. */
async function checkProviderAlone(view, id, nodes, real): Promise<void> {
  const { sight, delivery, fault } = await readConsumer(view, id, nodes);
  assert.equal(fault, undefined);
  const isSettled = String(textsOf(sight.received)) === String(real);
  if (!isSettled || delivery.channel?.unanswered[0] < sight.nextPacket) return;
  const { held } = await readConsumer(view, id, new Map());
  assert.deepEqual(textsOf(held.values()), real, `the provider alone, on consumer ${id}`);
}

/** `turn` picks the consumer that is also read without its node. */
export async function checkVerdicts(stage: Stage, turn: number): Promise<void> {
  const view = viewOf(stage.chain("provi"));
  const launched = await view.consumers(ConsumerPhase.LAUNCHED);
  const chains = [...stage.consumers]
    .map(([name, { chain }]) => ({ id: stage.consumerIds.get(name), ...chain }))
    .filter(({ id }) => launched.some(({ consumerId }) => consumerId === id));
  if (chains.length === 0) return;
  const nodes = new Map(chains.map(({ id, node }) => [id, { connect: async () => node, halt: "" }]));
  const statuses = [];
  for (const validator of await view.validators()) statuses.push(await validatorStatus(view, validator, { nodes }));

  for (const [place, { id, engine }] of chains.entries()) {
    const real = textsOf(engine.chain.validatorsAt(engine.chain.height + 1n).map(({ pubKey }) => pubKey));
    const duties = statuses.map(({ consumers }) => consumers.find(({ consumer_id }) => consumer_id === id));
    const said = duties.filter(mustSignNow).map(({ key }) => key);
    // A key whose owner the provider has forgotten is nobody's, and the status says that it does not know.
    const isInDoubt = statuses.some(({ problems }) =>
      problems.some((p) => p.code === "key_unknown" && p.consumer_id === id),
    );
    assert.deepEqual(said.sort(), isInDoubt ? real.filter((key) => said.includes(key)) : real, `on consumer ${id}`);
    if (place === turn % chains.length) await checkProviderAlone(view, id, nodes, real);
  }
}
