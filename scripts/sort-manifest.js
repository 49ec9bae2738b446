// oclif lists commands in the order in which the file system answers, so two runs would never give the same file.
import { readFileSync, writeFileSync } from "node:fs";

const path = new URL("../oclif.manifest.json", import.meta.url);
const manifest = JSON.parse(readFileSync(path, "utf8"));
const ids = Object.keys(manifest.commands).sort();
const commands = Object.fromEntries(ids.map((id) => [id, manifest.commands[id]]));
writeFileSync(path, `${JSON.stringify({ ...manifest, commands }, null, 2)}\n`);
