import { DEFAULT_NODE_TIMEOUT } from "../../client/target.ts";
import { Flags } from "../framework/command.ts";
import { chainIdFlag, common, nodeFlag, outputFlag } from "../framework/common-flags.ts";

/** The flags of every command that talks to a chain. */
export const nodeFlags = {
  ...nodeFlag,
  ...chainIdFlag,
  ...outputFlag,
  ...common({
    "node-timeout": Flags.duration({
      default: DEFAULT_NODE_TIMEOUT,
      description: "How long --node may take to answer",
    }),
  }),
};
