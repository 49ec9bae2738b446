import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const projectRoot = fileURLToPath(new URL("..", import.meta.url));

/** Every command as `[id, file]`. The path is the command: commands/keys/add.ts is `keys:add`. */
export function commandFiles(): [id: string, file: string][] {
  const folder = join(projectRoot, "commands");
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .sort()
    .map((file) => [file.slice(0, -".ts".length).replaceAll(sep, ":"), join(folder, file)]);
}
