// What is expected here is what gaiad v26 prints.
import assert from "node:assert/strict";
import { test } from "node:test";
import { lines } from "../support/cli/advice.ts";
import { openTerminal } from "../support/cli/terminal.ts";

const { output, failure } = openTerminal();
const KEY = "Oa3I3aJ11rzOhM2GZdaCHsxWPaXdDV+pNkJ1EyZvRKo=";
const KEY_HEX = "39ADC8DDA275D6BCCE84CD8665D6821ECC563DA5DD0D5FA936427513266F44AA";
const KEY_ADDRESS = "Address: 7479BF254D06BDE64B47E036CDA2145DAA569690";

test("an address is converted from any of its forms", async () => {
  const forms = {
    "Address (hex)": "DB2C69D041DFE0B6BF6593F911100AA7D68630AA",
    "Bech32 Acc": "cosmos1mvkxn5zpmlstd0m9j0u3zyq25ltgvv92lsxenk",
    "Bech32 Val": "cosmosvaloper1mvkxn5zpmlstd0m9j0u3zyq25ltgvv926yjvl9",
    "Bech32 Con": "cosmosvalcons1mvkxn5zpmlstd0m9j0u3zyq25ltgvv92whpsny",
  };
  const shown = lines(
    "Address: [219 44 105 208 65 223 224 182 191 101 147 249 17 16 10 167 214 134 48 170]",
    ...Object.entries(forms).map((entry) => entry.join(": ")),
  );
  for (const form of Object.values(forms)) assert.equal(await output(`debug addr ${form}`), shown);
  const foreign = "osmo1mvkxn5zpmlstd0m9j0u3zyq25ltgvv92ht4f9y";
  assert.equal(await output(`debug bech32-convert ${forms["Bech32 Val"]} -p osmo`), lines(foreign));
  assert.equal(await output(`debug bech32-convert ${foreign}`), lines(forms["Bech32 Acc"]));
  assert.match(await failure(`debug addr ${foreign}`), /bech32 acc: invalid Bech32 prefix; expected cosmos, got osmo/);
});

test("a public key is read from JSON, hex, base64 or bech32", async () => {
  const json = `{"@type":"/cosmos.crypto.ed25519.PubKey","key":"${KEY}"}`;
  assert.equal(await output(`debug pubkey ${json}`), lines(KEY_ADDRESS, `PubKey Hex: ${KEY_HEX.toLowerCase()}`));
  const data = "1zcjduepq8xku3hdzwhtten5yekrxt45zrmx9v0d9m5x4l2fkgf63xfn0gj4q";
  const shown = lines(
    `Hex: ${KEY_HEX}`,
    "Parsed key as ed25519",
    KEY_ADDRESS,
    `JSON (base64): {"type":"tendermint/PubKeyEd25519","value":"${KEY}"}`,
    `Bech32 Acc: cosmospub${data}tmnhdq`,
    `Bech32 Validator Operator: cosmosvaloperpub${data}m836c6`,
    `Bech32 Validator Consensus: cosmosvalconspub${data}kdkuhj`,
  );
  for (const form of [KEY, KEY_HEX, `cosmosvalconspub${data}kdkuhj`])
    assert.equal(await output(`debug pubkey-raw ${form}`), shown);
  assert.match(
    await failure(`debug pubkey-raw ${KEY} -t secp256k1`),
    /expected hex, base64, or bech32 of correct size/,
  );
  assert.match(
    await output("debug pubkey-raw AurroA7jvfPd1AadmmOvWM2rJSwipXfRf8yD6pLbA2DJ -t secp256k1"),
    /^Parsed key as secp256k1\nAddress: 620B7D22188F8BDBA267DAF89A857081092A6A6C\n.*\n.*\n.*rag544\n$/,
  );
});
