import { connect } from "../../client/target.ts";
import { forkDevnet, type NewFork } from "../../devnet/fork/index.ts";
import { STAND_IN } from "../../devnet/fork/mark.ts";
import type { GenesisPlan } from "../../devnet/genesis/provider.ts";
import type { Duration } from "../../encoding/time.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { oneLine, table } from "../../text/layout.ts";
import { counted } from "../../text/words.ts";
import type { Context } from "../framework/context.ts";
import { copyProgress } from "../output/devnet/progress.ts";

export const stepsAfterFork = ({ fork }: NewFork): string[] => [
  "icsd query provider list-consumer-chains",
  `icsd tx provider opt-in CONSUMER_ID --impersonate VALIDATOR_ADDRESS${fork.gas_price ? " --gas-prices auto" : ""} -y`,
  "icsd devnet advance --to epoch",
];

/** The client's hints speak of --node, whose place --fork takes here. */
function aboutFork(error: unknown): unknown {
  if (!(error instanceof ExplainedError)) return error;
  const hints = error.hints.map((hint) => hint.replace(/--node(?!-)/g, "--fork"));
  return new ExplainedError(error.message, hints, { cause: error });
}

export async function forkFrom(
  { io, home, env }: Context,
  url: string,
  timeout: Duration,
  plan: GenesisPlan,
): Promise<NewFork> {
  if (url === "") throw new ExplainedError("--fork is empty", ["Give it the RPC URL of a provider chain's node."]);
  const node = await connect({ home, url, env, timeout });
  const progress = io.wantsAdvice ? copyProgress(io.terminal.stderr) : undefined;
  try {
    return await forkDevnet(home, node, plan, (...counts) => progress?.update(...counts));
  } catch (error) {
    throw aboutFork(error);
  } finally {
    progress?.end();
    await node.close();
  }
}

export function forkLines({ chain_id, home, keys, fork }: NewFork): string[] {
  return [
    `Forked ${oneLine(chain_id)} at height ${fork.height} into ${home}`,
    `It has ${counted(fork.consumers, "consumer")} and ${counted(fork.validators, "validator")}.`,
    ...(fork.gas_price ? [`Its fee market asks ${oneLine(fork.gas_price)} for a unit of gas.`] : []),
    "",
    ...table([["KEY", "ADDRESS"], ...keys.map(({ name, address }) => [name, address])]),
    "",
    `Each was given ${fork.gift}. The key ${STAND_IN} also holds the stake`,
    "of everyone who was not copied. These keys are public: never use them on a",
    "real chain.",
  ];
}
