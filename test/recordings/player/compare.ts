// What may differ from the reference, and how a difference is shown.

/** Drops Go source positions, stack traces and gas figures from an error's text. */
export const plainLog = (log) =>
  log
    .replace(/ \[[^\]\s]+\.go:\d+\]/g, "")
    .replace(/\s*stack:.*/s, "")
    .replace(/^(tx index: \d+: )?out of gas in location.*/s, "out of gas")
    .replace(/ with gas used: '\d+'/, "")
    .replace(/, gas: \d+(?=: insufficient fee)/, "");

/** Wording that comes from Go's own parsers and value printers is no part of the interface. */
const GO_WORDING =
  /invalid character|illegal base64|unexpected end of JSON|cannot unmarshal|strconv\.|decoding bech32 failed|encoding\/hex|recovered:|failed to slash, jail|parsing time|error escrowing funds/;

export function plainError(log) {
  const plain = plainLog(log);
  return plain.slice(0, GO_WORDING.exec(plain)?.index);
}

export function excerpt(expected, got) {
  [expected, got] = [String(expected), String(got)];
  let at = 0;
  while (at < expected.length && expected[at] === got[at]) at++;
  const around = (text) => JSON.stringify(text.slice(Math.max(0, at - 160), at + 240));
  return `\n    expected ${around(expected)}\n    got      ${around(got)}`;
}

/** Gaia splits a fee into a base fee and a tip by the gas used, and tips the proposer. Blanks both amounts and the proposer. */
export function withoutTips(text) {
  const tips = text.matchAll(
    /(?:"key":"tip(?:_payee)?","value":"|key: tip(?:_payee)?\n\s+value: |\btip(?:_payee)?=)(\w+)/g,
  );
  return [...tips].reduce(
    (plain, [, value]) => plain.replace(new RegExp(`\\b${value}\\b`, "g"), "*"),
    text
      .replace(/("type":"fee_pay","attributes":\[\{"key":"fee","value":"|fee_pay fee=)\w+/g, "$1*")
      .replace(/\w+(\n\s+type: fee_pay)/g, "*$1"),
  );
}
