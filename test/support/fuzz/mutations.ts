// Small damage to good input, which reaches deeper into a parser than noise does.
import assert from "node:assert/strict";
import type { Dice } from "./dice.ts";

/** `npm run test:fuzz` raises it. */
export const scaled = (runs: number): number => runs * Number(process.env.FUZZ_SCALE ?? 1);

export const ODD_TEXTS = [
  ...["", " ", "0", "-1", "1.5", "1e999", "0x10", "NaN", "18446744073709551616", "9".repeat(90), "a".repeat(300)],
  ...["__proto__", "constructor", "toString", "null", "{}", "[]", "[null]", "/", "%", "\0", "\ud800", "é", "\x1b[2J\n"],
];

const ODD_VALUES = [null, true, -1, 0, 0.5, 1e30, [], [null], [[]], [{}], {}, { "@type": "/" }, ...ODD_TEXTS];

export function mutatedBytes(dice: Dice, original: Uint8Array): Buffer {
  const bytes = Buffer.from(original);
  const [at, length] = [dice.below(bytes.length + 1), 1 + dice.below(8)];
  const [head, tail] = [bytes.subarray(0, at), bytes.subarray(at)];
  const pieces = dice.pick([
    [head],
    [head, dice.bytes(1), tail.subarray(1)],
    [head, dice.bytes(length), tail],
    [head, tail.subarray(length)],
    [head, tail.subarray(0, length * 4), tail],
    [head, Buffer.alloc(length, 0xff), tail.subarray(length)],
    [head, Buffer.from(dice.pick(ODD_TEXTS)), tail],
  ]);
  return Buffer.concat(pieces);
}

export const mutatedText = (dice: Dice, text: string): string => mutatedBytes(dice, Buffer.from(text)).toString();

/** The same JSON with one value replaced, dropped or repeated. */
export function mutatedJson(dice: Dice, json) {
  const keys = typeof json === "object" && json !== null ? Object.keys(json) : [];
  if (keys.length === 0 || dice.chance(0.08)) return dice.pick(ODD_VALUES);
  const key = dice.pick(keys);
  if (!Array.isArray(json)) return { ...json, [key]: dice.chance(0.1) ? undefined : mutatedJson(dice, json[key]) };
  return dice.chance(0.1) ? [...json, json[key]] : json.with(Number(key), mutatedJson(dice, json[key]));
}

/** The words of V8 and of Node for a fault in the program, where a refusal would name a fault in the input. */
const CRASH =
  /Cannot (read|convert|destructure|mix|use 'in')|is not (a function|iterable|defined)|Maximum call stack|Invalid (array|string|typed array|time|count) |Division by zero|cannot be converted to a BigInt|BigInt too big|argument must be|The value of ".*" is out of range|outside (of buffer|the) bounds|Reduce of empty|Do not know how to serialize|Invalid regular expression|\[object Object\]/;

/** Gathers each distinct fault with the first input that showed it, so that one run reports them all. */
export function faultList() {
  const faults = new Map<string, string>();
  function add(fault: string, input: unknown): void {
    const kind = fault.replace(/\d+/g, "N").slice(0, 200);
    const shown = JSON.stringify(input, (_, value) => (typeof value === "bigint" ? String(value) : value));
    if (!faults.has(kind)) faults.set(kind, `${fault.slice(0, 300)} <- ${shown?.slice(0, 1000)}`);
  }
  function read(what: string, text: string, input: unknown): void {
    if (CRASH.test(text)) add(`${what}: ${text}`, input);
  }
  return {
    add,
    read,
    /** Says whether the input was accepted. */
    async attempt(what: string, input: unknown, work: () => unknown): Promise<boolean> {
      try {
        await work();
        return true;
      } catch (error) {
        if (error instanceof TypeError || error instanceof ReferenceError) add(`${what}: ${error}`, input);
        else read(what, String(error), input);
        return false;
      }
    },
    requireNone: () => assert.deepEqual([...faults.values()], []),
  };
}
