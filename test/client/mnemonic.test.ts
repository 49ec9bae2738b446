import assert from "node:assert/strict";
import { test } from "node:test";
import { Bip39, EnglishMnemonic, Slip10, Slip10Curve, stringToPath } from "@cosmjs/crypto";
import fc from "fast-check";
import { newMnemonic, privateKeyFromMnemonic } from "../../src/client/keyring/mnemonic.ts";
import { toHex } from "../../src/encoding/bytes.ts";

const step = fc.tuple(fc.nat(2 ** 31 - 1), fc.constantFrom("", "'")).map((parts) => parts.join(""));
const paths = fc.array(step, { minLength: 1, maxLength: 6 }).map((steps) => `m/${steps.join("/")}`);

test("a mnemonic gives the key that CosmJS derives, along any path", async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ minLength: 32, maxLength: 32 }), paths, async (entropy, path) => {
      const mnemonic = await newMnemonic(entropy);
      assert.equal(mnemonic, Bip39.encode(entropy).toString());
      const seed = await Bip39.mnemonicToSeed(new EnglishMnemonic(mnemonic));
      const { privkey } = Slip10.derivePath(Slip10Curve.Secp256k1, seed, stringToPath(path));
      assert.equal(toHex(await privateKeyFromMnemonic(mnemonic, { path })), toHex(privkey));
    }),
    { seed: 32, numRuns: 40 },
  );
});
