// All the advice on a list of messages, as plain data.
import { MsgChangeRewardDenoms, MsgCreateConsumer, MsgRemoveConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { buildTx } from "../../client/tx/build.ts";
import { governanceOf } from "../../crypto/address.ts";
import { type Any, unpack } from "../../encoding/protobuf/any.ts";
import { attempt } from "../../errors/attempt.ts";
import { signersOf } from "../../tx/signers.ts";
import { ProviderView } from "../view.ts";
import { type Check, type Finding, refuse, type Settled, settle } from "./finding.ts";
import { checkForecast, type Forecast, forecastsOf } from "./forecast.ts";
import { foresee, runsInSandbox, type Step } from "./foresight.ts";
import { type Trial, tryTx } from "./trial.ts";
import { checkChoice } from "./validator-choices.ts";
import type { WrittenFields } from "./written.ts";

export interface Review extends Settled {
  /** There are none if the messages would be refused. */
  readonly forecasts: readonly Forecast[];
  /** The type URLs of governance's messages that nothing could try: a node runs one only after its vote. */
  readonly untried: readonly string[];
}

interface Given {
  /** How the message's file had it. */
  readonly written?: WrittenFields | undefined;
  /** A simulation that the caller needs too. Without one, the messages are tried as one transaction with no fee. */
  readonly trial?: Promise<Trial>;
}

/** Governance refuses a proposal that has any other's message, so such a one is never run. */
function isStray(view: ProviderView, { message, path }: Step): boolean {
  if (!/^messages\[\d+\]$/.test(path)) return false;
  const signers = attempt(() => signersOf(message, view.addresses)) ?? [];
  return signers.map(view.addresses.account.format).join() !== governanceOf(view.addresses);
}

/** The node's word counts for what it ran, and the sandbox's for the rest. */
function refusalsOf(
  view: ProviderView,
  trial: Trial,
  steps: readonly Step[],
  { written }: Given,
): Promise<Finding[]>[] {
  const causeOf = async (log: string, step?: Step) => (await import("./causes.ts")).causeOf(view, log, step, written);
  const refused = steps.filter((step) => step.refusal !== undefined && !isStray(view, step));
  const [direct, proposed] = [refused.find(({ path }) => path === ""), refused.find(({ path }) => path !== "")];

  async function atOnce(log: string, index: number | undefined): Promise<Finding[]> {
    const suspects = steps.filter((step) => step.index === index && (step.path === "" || isStray(view, step)));
    const culprit = suspects.length === 1 || suspects[0]?.path ? suspects[0] : suspects.find((step) => step.refusal);
    const [cause, ...hints] = await causeOf(log, culprit);
    const place = index !== undefined && steps.some((step) => step.index !== index) ? `in message ${index + 1}, ` : "";
    return refuse(place + cause, ...hints);
  }

  async function afterVote(step: Step, log: string): Promise<Finding[]> {
    const [cause, ...hints] = await causeOf(log, step);
    return [{ level: "error", text: `If the proposal passes, ${step.path} will fail: ${cause}.`, hints }];
  }

  const first = trial.result || trial.refusal ? trial : direct;
  return [
    ...(first?.refusal ? [atOnce(first.refusal, first.index)] : []),
    ...(proposed?.refusal ? [afterVote(proposed, proposed.refusal)] : []),
  ];
}

/** What a message would bring about is beside the point if it fails, and then only its values are looked at. */
async function regretsOf(view: ProviderView, step: Step, isRefused: boolean, { written }: Given): Promise<Check[]> {
  const { message, before, after, validator } = step;
  const change = before && after && !isRefused ? { before, after } : undefined;
  if (!runsInSandbox(message)) return change && validator ? checkChoice({ ...change, view, validator }, message) : [];
  const [{ checkCreation, checkRemoval, checkUpdate }, { checkRewardDenoms }] = await Promise.all([
    import("./consumer-changes.ts"),
    import("./reward-denoms.ts"),
  ]);
  const [creation, update] = [unpack(MsgCreateConsumer, message), unpack(MsgUpdateConsumer, message)];
  if (creation) return checkCreation(view, creation, written);
  if (update) return checkUpdate(view, update, change, written);
  if (change && unpack(MsgRemoveConsumer, message)) return [checkRemoval(change.before.consumer)];
  return checkRewardDenoms(view, "denoms_to_add", unpack(MsgChangeRewardDenoms, message)?.denomsToAdd);
}

const placed = ({ path }: Step, finding: Finding): Finding =>
  path === "" ? finding : { ...finding, text: `${path}: ${finding.text}` };

/** Whether messages that run in this order would be refused, what they would do, and what their sender may regret. */
export async function reviewMessages(view: ProviderView, messages: readonly Any[], given: Given = {}): Promise<Review> {
  const tried: Promise<Trial & { failure?: unknown }> = given.trial ?? tryTx(view, buildTx(messages));
  const [trial, steps] = await Promise.all([
    tried.catch((failure): Awaited<typeof tried> => ({ failure })),
    foresee(view, messages),
  ]);
  const refusals = (await Promise.all(refusalsOf(view, trial, steps, given))).flat();
  const isRefused = refusals.length > 0;
  const forecasts = isRefused ? [] : await forecastsOf(view, steps);
  const failure = steps.find((step) => step.failure !== undefined)?.failure;
  const rest = failure === undefined ? view : new ProviderView(() => Promise.reject(failure), view.addresses);
  const regrets = await Promise.all(steps.map(async (step) => settle(await regretsOf(rest, step, isRefused, given))));
  const wasTried = ({ message, path }: Step) =>
    runsInSandbox(message) || (path === "" && (trial.result || trial.refusal));
  return {
    findings: [
      ...refusals,
      ...steps.flatMap((step, at) => regrets[at]?.findings.map((finding) => placed(step, finding)) ?? []),
      ...forecasts.flatMap(checkForecast),
    ],
    forecasts,
    untried: steps.filter((step) => !wasTried(step)).map(({ message }) => message.typeUrl),
    failure: failure ?? trial.failure ?? regrets.find((each) => each.failure !== undefined)?.failure,
  };
}
