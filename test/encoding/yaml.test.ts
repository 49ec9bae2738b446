import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseJson } from "../../src/encoding/json/parse.ts";
import { toYaml } from "../../src/encoding/yaml.ts";

function assertScalars(cases: Readonly<Record<string, string>>): void {
  for (const [text, yaml] of Object.entries(cases)) assert.equal(toYaml({ k: text }), `k: ${yaml}\n`);
}

test("a list under a key is not indented, and what is empty stays on one line", () => {
  assert.equal(
    toYaml({ chains: [{ id: "a", lists: [[1, 2], []], none: null }, true], empty: {}, gone: undefined }),
    "chains:\n- id: a\n  lists:\n  - - 1\n    - 2\n  - []\n  none: null\n- true\nempty: {}\n",
  );
});

test("keys sort with letters last and digits as numbers", () => {
  assert.equal(
    toYaml({ ab: 0, a10: 0, a2: 0, a_b: 0, aB: 0, a: 0, "@type": 0 }),
    "'@type': 0\na: 0\na_b: 0\na2: 0\na10: 0\naB: 0\nab: 0\n",
  );
});

test("a string that would read as another type has double quotes", () => {
  const lookalikes = ["", "0", "0.50", "1e5", "0x1F", "1_000", "y", "off", "null", "~", ".inf", "12:30", "2024-02-29"];
  for (const text of [...lookalikes, "0001-01-01T00:00:00Z"]) assertScalars({ [text]: `"${text}"` });
  for (const text of ["600s", "1e999", "2023-02-29", "07-tendermint-0", "a:b", "a#b", "-a", "it's", "漢"]) {
    assertScalars({ [text]: text });
  }
});

test("a string that would read as syntax has single quotes", () => {
  assertScalars({ '{"a":1}': `'{"a":1}'`, "a: b": "'a: b'", "a #b": "'a #b'", "- a": "'- a'", " it's": "' it''s'" });
});

test("control characters and emoji are escaped", () => {
  assertScalars({ "\x1b[2J\r\t\0": '"\\e[2J\\r\\t\\0"', "\x01\x7f\x9b": '"\\x01\\x7F\\x9B"', "😀": '"\\U0001F600"' });
  fc.assert(
    fc.property(fc.string({ unit: "binary-ascii" }), (text) => {
      assert.doesNotMatch(toYaml({ [text]: text }), /(?!\n)\p{Cc}/u);
    }),
    { seed: 1 },
  );
});

test("lines make a block, unless one ends in a space", () => {
  assertScalars({
    "a\n\nb": "|-\n  a\n\n  b",
    "a\n": "|\n  a",
    "a\n\n": "|+\n  a\n",
    " a\nb": "|2-\n   a\n  b",
    "a \nb": '"a \\nb"',
  });
});

test("long text folds at the first space past column 80", () => {
  const line = "x".repeat(78);
  assertScalars({
    [`${line.slice(1)} a b`]: `${line.slice(1)} a\n  b`,
    [`${line} a`]: `${line}\n  a`,
    [`${line}  a`]: `${line}  a`,
    [`${line}: a`]: `'${line}:\n  a'`,
    [`${line}\t  a`]: `"${line}\\t\n  \\ a"`,
  });
});

test("integers of 64 bits stay exact, and other numbers print as Go's floats", () => {
  assert.equal(
    toYaml(parseJson("[18446744073709551615, 1.0, 0.25, 1e6, 0.00001]")),
    "- 18446744073709551615\n- 1\n- 0.25\n- 1e+06\n- 1e-05\n",
  );
});

test("a key of several lines takes the explicit form", () => {
  assert.equal(toYaml({ "a\nb": [1] }), "? |-\n  a\n  b\n: - 1\n");
});
