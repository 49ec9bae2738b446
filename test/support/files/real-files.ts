import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "../../../scripts/command-files.ts";

/** The paths of files that real chains published. They are not in this repository, so there may be none. */
export function realFiles(folder: string, pattern = /\.json$/): string[] {
  const root = join(projectRoot, "../shared/real-files", folder);
  return existsSync(root) ? readdirSync(root).flatMap((name) => (pattern.test(name) ? [join(root, name)] : [])) : [];
}
