// The file of `validator plan` and `validator apply`.

import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Dec } from "../../encoding/dec.ts";
import { isJsonArray, isJsonNumber, isJsonObject, type Json } from "../../encoding/json/value.ts";
import { ExplainedError, explained } from "../../errors/explained-error.ts";
import type { Choice } from "../../plan/validator.ts";
import type { Streams } from "../terminal/streams.ts";
import { consensusKeyIn, readConsensusKey, vetKey } from "./consensus-key.ts";
import { type Document, itemsOf, readDocument, readPart, whereIs } from "./documents/document.ts";
import { membersOf } from "./documents/field-names.ts";
import { looseBoolean, looseText } from "./documents/loose-values.ts";
import { didYouMean } from "./documents/notes.ts";

const FIELDS = ["consumer_id", "chain_id", "opt_in", "key", "commission_rate"] as const;

const fault = (part: Document, cause: string, ...hints: string[]) =>
  new ExplainedError(`${part.path || part.source} ${cause}`, [whereIs(part), ...hints]);

/** No daemon reads this file, so it can be strict: a misspelt or blank `opt_in` would otherwise opt the validator in. */
function fieldsOf<Name extends string>(object: Document, names: readonly Name[]): (name: Name) => Document | undefined {
  if (!isJsonObject(object.json)) throw fault(object, `must have fields, such as ${names[0]}`);
  const members = membersOf(object, names);
  for (const { key, name, part } of members) {
    if (name === undefined) throw fault(part, "is not a field", didYouMean(key, names));
    if (part.json === null) throw fault(part, "has no value");
  }
  return (name) => members.find((member) => member.name === name)?.part;
}

/** Some tools write 7 as `7.0`, and 0.15 as `1.5e-1`. */
const plainNumber = (json: Json): Json =>
  isJsonNumber(json) && /e|\.0+$/i.test(String(json)) ? String(Number(String(json))) : json;

function textIn(part: Document, form: RegExp, wanted: string): string {
  const text = looseText(plainNumber(part.json));
  if (typeof text === "string" && form.test(text.trim())) return text.trim();
  throw fault(part, `must be ${wanted}`);
}

function booleanIn(part: Document): boolean {
  const value = looseBoolean(part.json);
  if (typeof value === "boolean") return value;
  throw fault(part, "must be true or false");
}

function rateIn(part: Document): Dec {
  const text = textIn(part, /^(0?\.\d+|0|1(\.0+)?)$/, "a fraction from 0 to 1, such as 0.05");
  return readPart(part, () => Dec.fromString(text.replace(/^\./, "0.")));
}

async function keyIn(io: Streams, json: Json, folder: string): Promise<Uint8Array> {
  const path = typeof json === "string" && json !== "" ? resolve(folder, json) : undefined;
  if (path && existsSync(path)) return (await readConsensusKey(io, path)).bytes;
  return vetKey(io, consensusKeyIn(json), json);
}

async function choiceIn(io: Streams, entry: Document, folder: string): Promise<Choice> {
  const [id, chainId, optIn, key, rate] = FIELDS.map(fieldsOf(entry, FIELDS));
  if (!id) throw fault(entry, "has no consumer_id");
  return {
    consumerId: textIn(id, /^\d+$/, "a consumer's number, such as 0"),
    chainId: chainId && textIn(chainId, /./, "a chain id"),
    optIn: optIn && booleanIn(optIn),
    commissionRate: rate && rateIn(rate),
    key:
      key &&
      (await keyIn(io, key.json, folder).catch((error) => {
        throw explained(error, [whereIs(key), `A path starts from ${folder}.`]);
      })),
  };
}

export async function readChoicesFile(io: Streams, path: string): Promise<Choice[]> {
  const document = await readDocument(io, path);
  const list = fieldsOf(document, ["consumers"])("consumers");
  if (!list || !isJsonArray(list.json)) throw fault(document, "must have a list called consumers");
  const folder = dirname(io.resolvePath(path));
  const choices: Choice[] = [];
  for (const entry of itemsOf(list)) choices.push(await choiceIn(io, entry, folder));
  return choices;
}
