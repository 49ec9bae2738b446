import type { Interfaces } from "@oclif/core";
import { Flags } from "./flag-types.ts";

/**
 * Marks flags as common: when absent from the line, each is read from its variable (`--chain-id` from ICSD_CHAIN_ID),
 * and then from client.toml if it is one of that file's settings.
 */
export function common<Definitions extends Interfaces.FlagInput>(definitions: Definitions): Definitions {
  for (const [name, flag] of Object.entries(definitions)) flag.env = `ICSD_${name.toUpperCase().replaceAll("-", "_")}`;
  return definitions;
}

const helpGroup = "GLOBAL";

/** Every command takes these. */
export const globalFlags = {
  ...common({
    home: Flags.string({ helpGroup, description: "The folder of the config, keys and chain (default: ~/.icsd)" }),
    quiet: Flags.boolean({ helpGroup, description: "Leave out advice" }),
    trace: Flags.boolean({ helpGroup, description: "Print the stack trace of an error" }),
    log_level: Flags.string({ hidden: true, default: "info" }),
    log_format: Flags.string({ hidden: true, default: "plain" }),
    log_no_color: Flags.boolean({ hidden: true }),
  }),
  help: Flags.boolean({ char: "h", hidden: true }),
};

export const outputFlag = common({
  output: Flags.string({ char: "o", default: "text", helpValue: "text|json", description: "The output format" }),
});

export const nodeFlag = common({
  node: Flags.string({ default: "", description: "A node's CometBFT RPC URL. When empty, the home's own chain." }),
});

export const chainIdFlag = common({
  "chain-id": Flags.string({ default: "", description: "The chain's id" }),
});

export const keyringFlags = common({
  "keyring-backend": Flags.string({
    default: "os",
    helpValue: "os|file|test|memory",
    description: "Where keys are kept",
  }),
  "keyring-dir": Flags.string({ description: "The keyring's folder (default: the home)" }),
});
