import assert from "node:assert/strict";
import { PassThrough, Readable } from "node:stream";
import { test } from "node:test";
import { StandardInput } from "../../src/cli/terminal/standard-input.ts";

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");

test("lines and the rest are read in turns, wherever the pipe cuts the bytes", async () => {
  const text = "sésame 🌍\r\n\r\n{\r\n}";
  for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`), utf16(text), utf16(text).swap16()]) {
    const input = new StandardInput({ stdin: Readable.from(Array.from(bytes, (byte) => Buffer.of(byte))) });
    const turns = [await input.readLine(), await input.readLine(), await input.readToEnd(100), await input.readLine()];
    assert.deepEqual(turns, ["sésame 🌍", "", "{\r\n}", undefined]);
  }
});

test("a line is given while the writer keeps the pipe open", async () => {
  const stdin = new PassThrough();
  stdin.write(utf16("yes\r\n"));
  assert.equal(await new StandardInput({ stdin }).readLine(), "yes");
});

test("a passphrase with bad bytes is refused, and does not become another", async () => {
  const input = new StandardInput({ stdin: Readable.from([Buffer.from("sésame\n", "latin1")]) });
  await assert.rejects(input.readLine(), { message: "cannot read standard input: line 1 is not valid UTF-8" });
});
