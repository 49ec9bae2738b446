import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseDocument, partOf, placeOf } from "../../../src/cli/input/documents/document.ts";
import { stringifyJson } from "../../../src/encoding/json/stringify.ts";
import { decodeText } from "../../../src/encoding/text.ts";
import { toYaml } from "../../../src/encoding/yaml.ts";
import { readBytes } from "../../../src/home/files.ts";
import { openTerminal } from "../../support/cli/terminal.ts";
import { savedForms } from "../../support/files/saved-files.ts";

const read = async (text: string, source = "file") => stringifyJson((await parseDocument(text, source)).json);

for (const [kind, text] of [
  ["JSON", '{\n  // Who\n  "name": "Pión 🌍",\n  "ids": [\n    1,\n    9223372036854775807,\n  ],\n}'],
  ["YAML", "---\n# Who\nname: Pión 🌍\nids:\n- 1\n- 9223372036854775807\n"],
] as const) {
  test(`${kind} has the same data and lines however it is saved`, async () => {
    for (const [form, bytes] of Object.entries(savedForms(text))) {
      const document = await parseDocument(decodeText(bytes), "file");
      assert.equal(stringifyJson(document.json), '{"name":"Pión 🌍","ids":[1,9223372036854775807]}', form);
      assert.equal(placeOf(partOf(partOf(document, "ids"), 1)), "file, line 6", form);
    }
  });
}

test("bytes that are not text are refused, and not guessed at", () => {
  assert.throws(() => decodeText(Buffer.from('{\r\n"name": "Pión"}', "latin1")), {
    message: "line 2 is not valid UTF-8",
  });
  const unmarked = Buffer.from("{}", "utf16le");
  const hints = ["It may be UTF-16 with no byte-order mark, or not text at all. Save it as UTF-8."];
  for (const bytes of [unmarked, Buffer.from(unmarked).swap16(), Buffer.from("fffe00007b000000", "hex")]) {
    assert.throws(() => decodeText(bytes), { message: "line 1 has a NUL character", hints });
  }
  assert.throws(() => decodeText(Buffer.from("fffe0a007d", "hex")), { message: "line 2 is not valid UTF-16LE" });
});

test("a comment's marks inside a string are text", async () => {
  assert.equal(await read('# a\n/* b */ {"url":\u00a0"https://a/*b*/#c", } // d'), '{"url":"https://a/*b*/#c"}');
});

test("a comment or an odd space may touch any value", async () => {
  assert.equal(await read('[true# "a\n,null\u00a0,1/**/,"b"// c\n,/* , */]'), '[true,null,1,"b"]');
});

test("a fault after a comment is told in Go's words, at its own line and column", async () => {
  for (const [text, fault] of [
    ["[,]", "',' looking for beginning of value (line 2, column 7)"],
    ["[1,,]", "',' looking for beginning of value (line 2, column 9)"],
    ['{"a":,}', "',' looking for beginning of value (line 2, column 11)"],
    ["[1] /* open", "'/' after top-level value (line 2, column 10)"],
  ]) {
    await assert.rejects(read(`/* a\nb */ ${text}`), { message: `invalid character ${fault}` });
  }
});

test("a member's line is its key's, also through an alias", async () => {
  const json = await parseDocument('{\n"a":\n{"b":\n1}}', "file");
  const yaml = await parseDocument("c: &c\n\n  b:\n    1\na: *c", "file");
  for (const document of [json, yaml]) {
    assert.equal(placeOf(partOf(partOf(document, "a"), "b")), "file, line 3");
    assert.deepEqual([placeOf(document), placeOf(partOf(document, "absent"))], ["file", "file"]);
  }
});

test("a block copied from Markdown is read without its fence", async () => {
  assert.equal(await read('```json\n{"a": "```"}\n```\n'), '{"a":"```"}');
});

test("YAML's plain words are numbers only where JSON's would be", async () => {
  assert.equal(
    await read("a: [0123, 1:30, no, 0x1f, 0.10, '5', !!str 6, ~, True, 2025-01-06]"),
    '{"a":["0123","1:30","no","0x1f",0.10,"5","6",null,true,"2025-01-06"]}',
  );
});

test("JSON with a slip is not taken for YAML, unless its name says so", async () => {
  assert.equal(await read("{a: &x [b], c: *x}", "in.yaml"), '{"a":["b"],"c":["b"]}');
  await assert.rejects(read('// One\n{"a": TBD}'), {
    message: "invalid character 'T' looking for beginning of value (line 2, column 7)",
  });
});

test("the YAML that queries print is read back", async () => {
  const data = fc.dictionary(fc.stringMatching(/^[a-z_]{1,8}$/), fc.oneof(fc.string(), fc.nat(), fc.boolean()), {
    minKeys: 1,
  });
  const roundTrip = fc.asyncProperty(data, async (json) => {
    assert.deepEqual(JSON.parse(await read(toYaml(json))), JSON.parse(JSON.stringify(json)));
  });
  await fc.assert(roundTrip, { seed: 7 });
});

const NOT_A_SPACE = "invalid YAML: a no-break space stands for a space, as in text copied from a web page";

const aliasBomb = [
  "a: &a [x, x, x, x, x, x, x, x, x, x]",
  ...[..."bcdefghi"].map((name, index) => `${name}: &${name} [${Array(10).fill(`*${"abcdefgh"[index]}`)}]`),
];

for (const [what, text, message] of [
  ["a repeated key", '{"a": 1,\n"a": 2}', 'the key "a" appears twice (line 2, column 1)'],
  ["a repeated key in YAML", "a: 1\na: 2", 'invalid YAML: the key "a" appears twice (line 2)'],
  ["a list as a key", "a: 1\n[b]: 2", "invalid YAML: a key must be text (line 2)"],
  ["a no-break space after a key", "a: 1\nb:\u00a02\nc: 3", `${NOT_A_SPACE} (line 2)`],
  ["a no-break space after the only key", "a:\u00a01", `${NOT_A_SPACE} (line 1)`],
  ["an indent of no-break spaces", "a:\n\u00a0\u00a0b: 2", `${NOT_A_SPACE} (line 2)`],
  ["a second document", "a: 1\n---\na: 2", "invalid YAML: a second document starts here (line 2)"],
  ["an alias bomb", aliasBomb.join("\n"), "invalid YAML: its aliases repeat more than 10000 values (line 4)"],
  ["an alias of itself", "a: &a [*a]", "invalid YAML: it nests deeper than 200 levels (line 1)"],
  ["deep YAML", `a: ${"[".repeat(300)}${"]".repeat(300)}`, "invalid YAML: it nests deeper than 200 levels (line 1)"],
  ["deep JSON", "[".repeat(300), "JSON nests deeper than 200 levels (line 1, column 202)"],
  ["large YAML", `a: ${"b".repeat(4 * 2 ** 20)}`, "the YAML is larger than the limit of 4 MiB"],
  ["an empty file", "", "unexpected end of JSON input (line 1, column 1)"],
  ["a secret, without being repeated,", "key: *secret", "invalid YAML: an alias names no anchor (line 1)"],
] as const) {
  test(`${what} is refused`, () => assert.rejects(read(text), { message }));
}

test("a file past its limit is refused", () => {
  const { cwd, writeFile } = openTerminal();
  writeFile("big", Buffer.alloc(2 ** 20 + 1));
  assert.throws(() => readBytes(`${cwd}/big`, "big", 2 ** 20), { message: "big is larger than the limit of 1 MiB" });
});

test("a file with too many values, or too long a one, is refused", async () => {
  await assert.rejects(parseDocument(`[${"0,".repeat(1e6)}0]`, "file"), {
    message: "the JSON has more than 1000000 values (line 1, column 2000000)",
  });
  for (const value of ["9".repeat(3e6), `"${"9".repeat(3e6)}"`]) {
    await assert.rejects(parseDocument(`\n${value}`, "file"), /a value is longer than 2097152 characters \(line 2,/);
  }
});

test("YAML with too many tokens is refused before it is parsed", async () => {
  await assert.rejects(parseDocument(`a: ${"[".repeat(300_000)}`, "file"), {
    message: "the YAML has more than 300000 tokens: write it as JSON",
  });
});
