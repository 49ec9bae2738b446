import { Query } from "#proto/ccv/provider-query";
import { ConsumerGenesisState } from "#proto/ccv/shared";
import { lacksOfVersion, versionThatWrote, withoutLacks } from "../../src/cli/consumer/older-genesis.ts";
import { Command, Flags } from "../../src/cli/framework/command.ts";
import { readDenoms } from "../../src/cli/input/denoms.ts";
import { type GenesisFile, readGenesisFile } from "../../src/cli/input/genesis-file.ts";
import { consumerIdArgument } from "../../src/cli/input/provider-arguments.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import { queriesOf } from "../../src/cli/query/queries.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { toProtoJson } from "../../src/encoding/json/to-proto.ts";
import { isJsonObject } from "../../src/encoding/json/value.ts";
import { formatTime } from "../../src/encoding/time.ts";
import { explained } from "../../src/errors/explained-error.ts";
import { withRewardDenoms } from "../../src/modules/ccv/genesis-section.ts";
import { parseConsumerId } from "../../src/modules/ccv/identifiers.ts";

const denomsFlag = (what: string) =>
  Flags.custom({ parse: async (text) => readDenoms(text) })({
    description: `${what}, with commas (default: the file's)`,
  });

export default class Genesis extends Command {
  static override summary = "Print the provider's part of a consumer's genesis, or a whole genesis with it";
  static override description =
    `With --into, the file is printed with app_state.ccvconsumer and genesis_time replaced, and its reward denoms and every other value as they were. The file itself is not changed.`;
  static override examples = [
    "icsd consumer genesis 0 --into pre-spawn.json > genesis.json",
    "icsd consumer genesis 0 --to v5.x",
  ];
  static override args = { consumerId: consumerIdArgument };
  static override flags = {
    ...queryFlags,
    into: Flags.string({ description: "The consumer's genesis file, or - for standard input" }),
    to: Flags.string({ description: "The consumer's version of Interchain Security, such as v5.x or v6.3.0" }),
    "reward-denoms": denomsFlag("The consumer's own denoms that it sends as rewards"),
    "provider-reward-denoms": denomsFlag("The provider's denoms that it sends as rewards"),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Genesis);
    const queries = queriesOf(this.context, flags);
    const lacks = flags.to === undefined ? undefined : lacksOfVersion(flags.to);
    const file = flags.into === undefined ? undefined : await readGenesisFile(this.io, flags.into);
    const consumerId = parseConsumerId(args.consumerId);
    const { chainId } = await queries.ask(Query.queryConsumerChain, { consumerId });
    const { genesisState } = await queries.ask(Query.queryConsumerGenesis, { consumerId }).catch((error) => {
      throw explained(error, [
        `The provider writes its part at the launch. See \`icsd consumer status ${consumerId}\`.`,
      ]);
    });
    if (lacks?.connectionId && genesisState.preCCV) {
      this.io.advise(
        `A consumer of ${flags.to} cannot take over the connection ${genesisState.connectionId}. That needs v6.4.`,
      );
    }
    const denoms = { reward_denoms: flags["reward-denoms"], provider_reward_denoms: flags["provider-reward-denoms"] };
    const whole = withRewardDenoms(
      toProtoJson(ConsumerGenesisState, genesisState),
      file?.app_state.ccvconsumer,
      denoms,
    );
    const part = lacks ? withoutLacks(whole, lacks) : whole;
    // The provider's client of the consumer starts at this same time. A chain that changes over has none, and keeps its own.
    const launch = genesisState.provider.consensusState?.timestamp;
    const time = launch === undefined ? undefined : formatTime(launch);
    if (!file) {
      this.io.print(stringifyJson(part, { sortKeys: lacks !== undefined }));
      if (time) this.io.advise(`The consumer's genesis_time must be ${time}. --into sets it.`);
      return;
    }
    this.#adviseOn(file, chainId, flags.to);
    const merged = {
      ...file,
      genesis_time: time ?? file.genesis_time,
      app_state: { ...file.app_state, ccvconsumer: part },
    };
    this.io.print(stringifyJson(merged, { indent: 2, escapeHtml: false }));
  }

  #adviseOn({ chain_id, app_state: { ccvconsumer } }: GenesisFile, chainId: string, to: string | undefined): void {
    const { io } = this;
    if (chain_id !== chainId) {
      io.advise(`The file's chain_id is ${stringifyJson(chain_id ?? null)}, but the provider expects "${chainId}".`, [
        "The two chains cannot connect until they agree. Check the consumer id and the file.",
      ]);
    }
    if (!isJsonObject(ccvconsumer)) {
      io.advise("The file had no ccvconsumer section. Check that it is a consumer's genesis.");
      return;
    }
    const version = to === undefined ? versionThatWrote(ccvconsumer) : undefined;
    if (version) {
      io.advise("An older consumer wrote this file, and will refuse the fields that it does not know.", [
        `Pass its version of Interchain Security as --to. The file looks like '${version}' or before.`,
      ]);
    }
  }
}
