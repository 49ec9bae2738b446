import { consumerNodeFlag } from "../../src/cli/chain/consumer-nodes.ts";
import { Command, Flags } from "../../src/cli/framework/command.ts";
import { withTraits } from "../../src/cli/framework/traits.ts";
import { readConsensusKey } from "../../src/cli/input/consensus-key.ts";
import { report } from "../../src/cli/output/printer.ts";
import { consumerResult, waitFlags, waitUntil } from "../../src/cli/plan/waiting.ts";
import { parseConsumerId } from "../../src/modules/ccv/identifiers.ts";
import { watchKey } from "../../src/plan/milestones.ts";
import { consumerText, keyText } from "../../src/survey/words.ts";

export default class ValidatorWait extends Command {
  static override summary = "Wait until a key is the one that signs on a consumer";
  static override description =
    "With --consumer-node the consumer itself is asked. Without it, the key counts once the provider has the consumer's acknowledgement. A home's chain that nobody serves is advanced, and not waited for.";
  static override examples = ["icsd validator wait --consumer 0 --key node/config/priv_validator_key.json"];
  static override flags = {
    ...waitFlags,
    ...consumerNodeFlag,
    consumer: Flags.string({ required: true, description: "The consumer's id" }),
    key: withTraits(
      { takes: "key" },
      Flags.string({ required: true, description: "The key in any form, or its file" }),
    ),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(ValidatorWait);
    const [id, key] = [
      parseConsumerId(flags.consumer),
      { ed25519: (await readConsensusKey(this.io, flags.key)).bytes },
    ];
    const watch = watchKey(id, key, (nodes) => flags.node === "" && !nodes.has(id));
    const consumer = await waitUntil(this.context, flags, watch);
    const result = { ...consumerResult(consumer), key: keyText(key) };
    report(this.io, flags, result, [`${result.key} is the key that signs on ${consumerText(consumer)}.`]);
  }
}
