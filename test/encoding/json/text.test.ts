import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseJson } from "../../../src/encoding/json/parse.ts";
import { stringifyJson } from "../../../src/encoding/json/stringify.ts";
import { JsonNumber } from "../../../src/encoding/json/value.ts";

test("a number comes back as it was written", () => {
  const text = "[9223372036854775807,9007199254740992,1.0,1e3,-0,1e999,0.1,-7]";
  assert.equal(stringifyJson(parseJson(text)), text);
  assert.deepEqual(parseJson("[9007199254740991,9007199254740992]"), [2 ** 53 - 1, new JsonNumber("9007199254740992")]);
});

test("any document reads and indents as the built-in JSON has it", () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: "grapheme" }), (text) => {
      const written = stringifyJson(parseJson(text), { indent: 2, escapeHtml: false });
      assert.equal(written, JSON.stringify(JSON.parse(text), null, 2));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("strings are escaped as Go escapes them", () => {
  const text = "<&>\u2028\x1b\né";
  assert.equal(stringifyJson(text), String.raw`"\u003c\u0026\u003e\u2028\u001b\n${"é"}"`);
  assert.equal(stringifyJson(text, { escapeHtml: false }), String.raw`"<&>\u2028\u001b\n${"é"}"`);
});

test("keys are sorted at every level on request, and undefined members are left out", () => {
  const json = { b: [{ z: 1, a: null }], gone: undefined, a: {} };
  assert.equal(stringifyJson(json, { sortKeys: true }), '{"a":{},"b":[{"a":null,"z":1}]}');
});

test("half a surrogate pair becomes the replacement character", () => {
  assert.equal(parseJson(String.raw`"\ud83d \ud83d\ude00"`), "\ufffd 😀");
});

test("__proto__ is a key like any other", () => {
  const text = '{"__proto__":{"owner":"x"}}';
  assert.equal(Object.getPrototypeOf(parseJson(text)), Object.prototype);
  assert.equal(stringifyJson(parseJson(text)), text);
});

test("the last of a repeated key counts, unless repeats are refused", () => {
  const text = '{"a": 1,\n "a": 2}';
  assert.deepEqual(parseJson(text), { a: 2 });
  assert.throws(() => parseJson(text, { refuseRepeatedKeys: true }), {
    message: 'the key "a" appears twice (line 2, column 2)',
  });
});

test("a syntax error has the reference's words and the place", () => {
  const cases = {
    "": "unexpected end of JSON input (line 1, column 1)",
    '{"a": "b': "unexpected end of JSON input (line 1, column 9)",
    '{\n  "a": 1,\n}': "invalid character '}' looking for beginning of object key string (line 3, column 1)",
    '{"a" 1}': "invalid character '1' after object key (line 1, column 6)",
    '{"a": 01}': "invalid character '1' after object key:value pair (line 1, column 8)",
    "[1 2]": "invalid character '2' after array element (line 1, column 4)",
    "['a']": "invalid character '\\'' looking for beginning of value (line 1, column 2)",
    "\ufeff{}": "invalid character '\\ufeff' looking for beginning of value (line 1, column 1)",
    "{} x": "invalid character 'x' after top-level value (line 1, column 4)",
    "[trux]": "invalid character 'x' in literal true (expecting 'e') (line 1, column 5)",
    "[-]": "invalid character ']' in numeric literal (line 1, column 3)",
    "[1.]": "invalid character ']' after decimal point in numeric literal (line 1, column 4)",
    "[1e]": "invalid character ']' in exponent of numeric literal (line 1, column 4)",
    '"a\nb"': "invalid character '\\n' in string literal (line 1, column 3)",
    '"\\q"': "invalid character 'q' in string escape code (line 1, column 3)",
    '"\\u12x"': "invalid character 'x' in \\u hexadecimal character escape (line 1, column 6)",
  };
  for (const [text, message] of Object.entries(cases)) assert.throws(() => parseJson(text), { message });
});

test("deep nesting is an error, not a stack overflow", () => {
  assert.throws(() => parseJson("[".repeat(100_000)), {
    message: "JSON nests deeper than 200 levels (line 1, column 202)",
  });
});
