import { Command, Flags } from "../../src/cli/framework/command.ts";
import { common, outputFlag } from "../../src/cli/framework/common-flags.ts";
import { daemonFlag } from "../../src/cli/input/devnet-arguments.ts";
import { tellOfKeptKeys } from "../../src/cli/keys/kept-keys.ts";
import { report } from "../../src/cli/output/printer.ts";
import { DEFAULT_NODE_TIMEOUT } from "../../src/client/target.ts";
import { HUB_GAS_PRICE } from "../../src/devnet/genesis/gaia.ts";
import { type Override, parseOverride } from "../../src/devnet/genesis/override.ts";
import { BONDED, denomOf, type GenesisPlan, SPENDABLE } from "../../src/devnet/genesis/provider.ts";
import { initDevnet, isOccupied, MAX_VALIDATORS, type NewDevnet } from "../../src/devnet/init.ts";
import { OPERATOR } from "../../src/devnet/keys/members.ts";
import type { Duration } from "../../src/encoding/time.ts";
import { parseBlockTime } from "../../src/engine/settings.ts";
import { ExplainedError } from "../../src/errors/explained-error.ts";
import { daemonAskedFor } from "../../src/home/daemon.ts";
import { oneLine, table } from "../../src/text/layout.ts";

const onboarding = (fees: string) => [
  "icsd consumer new --consumer-chain-id pion-1 --spawn-time 1d -y",
  `icsd tx provider create-consumer consumer.json --from operator --gas 900000${fees} -y`,
  `icsd tx provider opt-in 0 --from alice${fees} -y`,
  "icsd devnet advance --to spawn",
  "icsd devnet status",
];

const CLASSIC_STEPS = [
  "icsd devnet pass addition.json   # a consumer-addition proposal: docs/classic.md has one",
  "icsd devnet advance --to spawn",
  "icsd devnet start-consumer CHAIN_ID",
];

function stepsAfter(plan: GenesisPlan): string[] {
  if (plan.classic) return CLASSIC_STEPS;
  return onboarding(plan.daemon === "gaiad" ? ` --gas-prices ${HUB_GAS_PRICE}${denomOf(plan)}` : "");
}

function summaryLines({ chain_id, home, keys }: NewDevnet, plan: GenesisPlan): string[] {
  const denom = denomOf(plan);
  const [heading, seat, operator] = plan.poa ? ["ROLE", "validator", "owner"] : ["BONDED", `${BONDED}${denom}`, ""];
  const rows = keys.map(({ name, address, validator }) => [
    name,
    address,
    validator ? seat : name === OPERATOR ? operator : "",
  ]);
  return [
    `Made the chain ${oneLine(chain_id)} in ${home}`,
    "",
    ...table([["KEY", "ADDRESS", heading], ...rows]),
    "",
    `Each has ${SPENDABLE}${denom} to spend. These keys are public, and the same`,
    "on every devnet: never use them on a real chain.",
  ];
}

export default class Init extends Command {
  static override summary = "Make a home with a local chain, its validators and an operator";
  static override examples = [
    "icsd devnet init",
    "icsd devnet init --as gaiad",
    "icsd devnet init --validators 7 --block-time 5s",
    "icsd devnet init --poa",
    "icsd devnet init --classic",
    "icsd devnet init --fork tcp://127.0.0.1:26657",
    "icsd devnet init --set app_state.provider.params.blocks_per_epoch=5",
  ];
  static override flags = {
    validators: Flags.uint32({ default: 4, description: `How many validators, from 1 to ${MAX_VALIDATORS}` }),
    ...daemonFlag,
    denom: Flags.string({
      exclusive: ["fork"],
      description: "The denom of stake, deposits and fees (default: stake, or uatom as gaiad)",
    }),
    fork: Flags.string({
      exclusive: ["validators"],
      helpValue: "url",
      description: "Copy the live provider chain behind this RPC URL",
    }),
    classic: Flags.boolean({
      exclusive: ["fork", "poa"],
      description: "Run replicated security, as Interchain Security v1 did",
    }),
    poa: Flags.boolean({ exclusive: ["fork"], description: "Let the operator admit the validators, with no stake" }),
    set: Flags.custom<Override>({ parse: async (text) => parseOverride(text) })({
      multiple: true,
      helpValue: "path=value",
      description: "Change the genesis at a dotted path. May be repeated.",
    }),
    ...common({
      "node-timeout": Flags.duration({
        default: DEFAULT_NODE_TIMEOUT,
        description: "How long the node of --fork may take to answer",
      }),
      "block-time": Flags.custom<Duration>({ parse: async (text) => parseBlockTime(text) })({
        description: "Use a fixed clock with this step, such as 5s, and not the wall clock",
      }),
    }),
    overwrite: Flags.boolean({ description: "Replace the home's chain and client.toml, and keep its keys" }),
    ...outputFlag,
  };

  async run() {
    const { flags } = await this.parse(Init);
    const { validators, poa = false, classic = false, set: overrides = [], "block-time": blockTime, denom } = flags;
    // The home's own choice goes with the chain that is replaced.
    const daemon = flags.as ?? daemonAskedFor(this.io.terminal);
    const plan = { validators, poa, classic, overrides, blockTime, daemon, denom };
    if (validators < 1 || validators > MAX_VALIDATORS) {
      throw new Error(`--validators takes 1 to ${MAX_VALIDATORS}, and not ${validators}`);
    }
    if (isOccupied(this.context.home) && !flags.overwrite) await this.#askToOverwrite();
    tellOfKeptKeys(this.context);
    if (flags.fork === undefined) {
      const devnet = await initDevnet(this.context.home, plan);
      return this.#announce(flags.output, devnet, summaryLines(devnet, plan), stepsAfter(plan));
    }
    const { forkFrom, forkLines, stepsAfterFork } = await import("../../src/cli/devnet/fork.ts");
    const fork = await forkFrom(this.context, flags.fork, flags["node-timeout"], plan);
    this.#announce(flags.output, fork, forkLines(fork), stepsAfterFork(fork));
  }

  #announce(output: string, devnet: NewDevnet, lines: readonly string[], nextSteps: readonly string[]): void {
    report(this.io, { output }, devnet, lines);
    if (output === "json") return;
    const where = this.context.givenFlags.has("home") ? ", each with the same --home" : "";
    this.io.advise(`\nTry these next${where}:`, nextSteps);
  }

  async #askToOverwrite(): Promise<void> {
    const { io, context } = this;
    const { root } = context.home;
    if (io.isInteractive && (await io.prompts.confirm(`Replace the chain and config in ${root}?`))) return;
    throw new ExplainedError(`${root} is a home already`, [
      "`icsd devnet reset` starts its chain again from genesis.",
      "Pass --overwrite to replace it, or choose another --home.",
    ]);
  }
}
