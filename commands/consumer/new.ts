import { existsSync } from "node:fs";
import { MsgCreateConsumer } from "#proto/ccv/provider-tx";
import { Query as Slashing } from "#proto/cosmos/slashing";
import type { Connection } from "../../src/cli/chain/connection.ts";
import { nodeFlags } from "../../src/cli/chain/flags.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { keyringFlags } from "../../src/cli/framework/common-flags.ts";
import { directoryOf } from "../../src/cli/input/directory.ts";
import { readConsensusAddress } from "../../src/cli/input/validator-names.ts";
import { designConsumer, type Surroundings } from "../../src/cli/input/wizard.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { toGoJson } from "../../src/encoding/json/to-go.ts";
import { wallTime } from "../../src/engine/clock.ts";
import { ExplainedError } from "../../src/errors/explained-error.ts";
import { writeAtomically } from "../../src/home/files.ts";
import { infractionDefaults } from "../../src/modules/provider/infractions.ts";
import { DEFAULT_PARAMS } from "../../src/modules/slashing/params.ts";
import { checkCreation } from "../../src/survey/advice/consumer-changes.ts";
import { settle } from "../../src/survey/advice/finding.ts";
import { ProviderView } from "../../src/survey/view.ts";

const text = (description: string) => Flags.string({ description });

export default class ConsumerNew extends Command {
  static override summary = "Write the file of a new consumer";
  static override description =
    "On a terminal it asks for what no flag gives. A script needs only --consumer-chain-id. gaiad takes the file too, unless it has Top N.";
  static override examples = [
    "icsd consumer new",
    "icsd consumer new pion.json --consumer-chain-id pion-1 --name Pion --spawn-time 2d -y",
  ];
  static override args = {
    file: Args.string({ description: "Where to write it (default: consumer.json), or - for standard output" }),
  };
  static override flags = {
    ...nodeFlags,
    ...keyringFlags,
    "consumer-chain-id": text("The new chain's id, such as pion-1"),
    name: text("Its name (default: the chain id)"),
    description: text("What it is for (default: the name)"),
    metadata: text("A URL or JSON (default: {})"),
    "spawn-time": text("When it launches: a time with its zone, a wait such as 2d, or none (the default)"),
    "unbonding-period": text("Such as 20d (default: a little less than the provider's)"),
    "validator-set-cap": text("The most validators that it has"),
    "validators-power-cap": text("The most power that one validator has, in percent"),
    "min-stake": text("The least stake of a validator, in the smallest unit"),
    "allow-inactive-vals": Flags.boolean({ description: "Allow validators outside the provider's active set" }),
    allowlist: text("The only validators that may validate it, with commas"),
    denylist: text("Validators that may not"),
    prioritylist: text("Validators that are seated first"),
    "top-n": text("The share of the provider's power that must validate it, from 50 to 100. It needs a vote."),
    genesis: text("Its genesis file without the provider's part, to register the hash of"),
    binary: text("Its daemon, to register the hash of"),
    "reward-denoms": text("Up to three denoms in which the provider takes its rewards, with commas"),
    "connection-id": text("The provider's connection to a running chain that changes over"),
    "downtime-jail-duration": text("How long downtime jails (default: as on the provider)"),
    "downtime-slash-fraction": text("The share of stake that downtime costs (default: 0)"),
    "double-sign-jail-duration": text("How long double signing jails (default: for ever)"),
    "double-sign-slash-fraction": text("The share of stake that double signing costs (default: as on the provider)"),
    "double-sign-tombstone": text("Whether double signing bars a validator for good: yes (the default) or no"),
    overwrite: Flags.boolean({ description: "Replace the file if it exists" }),
    yes: Flags.boolean({ char: "y", description: "Take the defaults, and ask nothing" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerNew);
    const { io, context } = this;
    const file = args.file ?? "consumer.json";
    if (file !== "-" && !flags.overwrite && existsSync(io.resolvePath(file))) {
      throw new ExplainedError(`${file} exists`, ["Name another file, or pass --overwrite."]);
    }
    const directory = directoryOf(context, flags);
    const { chain } = directory;
    const answers = {
      given: Object.fromEntries(Object.entries(flags).filter(([name]) => context.givenFlags.has(name))),
      shouldAsk: io.isInteractive && !flags.yes,
      resolveValidator: (name: string) => readConsensusAddress(directory, name).finally(() => chain.release()),
    };
    const message = await designConsumer(io, answers, await looking(chain, surroundingsIn));
    const contents = `${stringifyJson(toGoJson(MsgCreateConsumer, message), { indent: 2, escapeHtml: false })}\n`;
    if (file === "-") io.write(contents);
    else writeAtomically(io.resolvePath(file), contents);
    if (!io.wantsAdvice) return;
    const { findings } = await looking(chain, (view) => settle(checkCreation(view, message, undefined)));
    for (const { text, hints } of findings) io.advise(text, hints);
    if (file === "-") return;
    io.advise(`Wrote ${file}.`, [`Register it with: icsd consumer apply ${file} --from KEY`]);
  }
}

/** A remote node gets little time, since the file can be written without it. */
function looking<T>(chain: Connection, work: (view: ProviderView) => Promise<T>): Promise<T> {
  if (!chain.isLocal) return chain.briefly((node) => work(new ProviderView(node, chain.addresses)));
  return work(new ProviderView(chain.node, chain.addresses)).finally(() => chain.release());
}

async function surroundingsIn(view: ProviderView): Promise<Surroundings> {
  const [now, staking] = await Promise.all([view.now().catch(() => {}), view.stakingParams().catch(() => {})]);
  const slashing = staking && (await view.ask(Slashing.params, {}).catch(() => {}));
  const { slashFractionDoubleSign, downtimeJailDuration } = slashing?.params ?? DEFAULT_PARAMS;
  const infractions = infractionDefaults(slashFractionDoubleSign, downtimeJailDuration);
  return { now: now ?? wallTime(), providerUnbonding: staking?.unbondingTime, infractions };
}
