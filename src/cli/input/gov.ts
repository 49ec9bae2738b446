import { VoteOption, VoteOptionEnum, type WeightedVoteOption } from "#proto/cosmos/gov";
import { Dec } from "../../encoding/dec.ts";
import { parseUint64 } from "../../encoding/integer.ts";
import { Args } from "../framework/command.ts";

export const proposalIdArgument = Args.string({ required: true, description: "The proposal's id" });

/** `kind` is the word in gaiad's error, which differs between its commands. */
export function readProposalId(text: string, kind: "int" | "uint"): bigint {
  const id = parseUint64(text);
  if (id === undefined) throw new Error(`proposal-id ${text} not a valid ${kind}, please input a valid proposal-id`);
  return id;
}

const VOTE_OPTIONS = new Map<string, VoteOption>([
  ["yes", VoteOption.YES],
  ["Yes", VoteOption.YES],
  ["abstain", VoteOption.ABSTAIN],
  ["Abstain", VoteOption.ABSTAIN],
  ["no", VoteOption.NO],
  ["No", VoteOption.NO],
  ["no_with_veto", VoteOption.NO_WITH_VETO],
  ["NoWithVeto", VoteOption.NO_WITH_VETO],
]);

export function readVoteOption(text: string): VoteOption {
  const option = VOTE_OPTIONS.get(text) ?? Object.values(VoteOption).find((it) => it === VoteOptionEnum.values[text]);
  if (option !== undefined) return option;
  throw new Error(`'${text}' is not a valid vote option, available options: yes/no/no_with_veto/abstain`);
}

/** `yes=0.6,no=0.4`. An option with no weight has all of it. */
export const readWeightedOptions = (text: string): WeightedVoteOption[] =>
  text.split(",").map((part) => {
    const [option = "", weight = "1"] = part.split("=");
    return { option: readVoteOption(option), weight: Dec.fromString(weight).toString() };
  });
