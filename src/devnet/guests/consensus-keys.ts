// A chain's blocks are believed on another only with real signatures, so its validators' private keys must be here.

import type { ValidatorUpdate } from "#proto/tendermint/abci";
import type { Validator } from "#proto/tendermint/types";
import { addressOfPublicKey } from "../../cometbft/public-key.ts";
import { totalPower, validatorOf } from "../../cometbft/validator-set.ts";
import { ED25519_KEY_LENGTH } from "../../crypto/keys.ts";
import { equalBytes, fromBase64, type Hex, toHex, toUpperHex } from "../../encoding/bytes.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { type ValidatorKey, validatorKeyFromSeed } from "../../home/validator-keys.ts";
import { consensusKeyJson } from "../../tx/public-key.ts";
import type { ConsensusKeyRequest, PublicKeyJson, SuppliedKey } from "../devnet.ts";
import { memberCalled } from "../keys/members.ts";
import type { Network } from "../network.ts";
import { findValidator } from "../status/names.ts";
import { surveyValidators } from "../status/provider.ts";
import { assignedAddress, validatorBehind } from "../status/signers.ts";

function keyFrom(base64: string): ValidatorKey {
  const bytes = fromBase64(base64);
  if (bytes.length !== 2 * ED25519_KEY_LENGTH) throw new Error("a private consensus key has 64 bytes");
  return validatorKeyFromSeed(bytes.subarray(0, ED25519_KEY_LENGTH));
}

const hasKey = ({ provider }: Network, address: Hex): boolean => provider.engine.options.signingKeys().has(address);

function keep(network: Network, key: ValidatorKey, name?: string): void {
  if (!hasKey(network, key.address)) network.storage.addConsensusKey(key, name);
}

/** Gives the public half, as `assign-consensus-key` takes it. */
export function addConsensusKey(network: Network, request: ConsensusKeyRequest): PublicKeyJson {
  const key = "name" in request ? memberCalled(request.name).consensusKey : keyFrom(request.private_key);
  keep(network, key, "name" in request ? request.name : undefined);
  return consensusKeyJson(key.publicKey);
}

/** Each must be the key that its validator starts the consumer with, or has assigned since. */
export async function addSuppliedKeys(
  network: Network,
  consumerId: string,
  supplied: readonly SuppliedKey[],
  firstSet: readonly ValidatorUpdate[],
): Promise<void> {
  for (const { validator: name, private_key } of supplied) {
    const [key, validator] = [keyFrom(private_key), await findValidator(network, name)];
    const assigned = await assignedAddress(network, consumerId, validator);
    const first = firstSet.find(({ pubKey }) => pubKey.ed25519 && equalBytes(pubKey.ed25519, key.publicKey));
    const isFirst =
      first && (await validatorBehind(network, { consumerId }, addressOfPublicKey(first.pubKey), [validator]));
    if (key.address !== assigned && !isFirst) {
      throw new ExplainedError(`the key given for ${name} is not the one that it has on consumer ${consumerId}`, [
        `Its address is ${key.address.toUpperCase()}, and ${name} signs there as ${assigned.toUpperCase()}.`,
      ]);
    }
    keep(network, key);
  }
}

function keylessAmong(network: Network, validators: readonly Validator[]) {
  const keyless = validators.filter(({ address }) => !hasKey(network, toHex(address)));
  return { keyless, isTooMany: totalPower(keyless) * 3n >= totalPower(validators) };
}

export function requireFollowable(network: Network): void {
  const { chain } = network.provider.engine;
  if (chain.halt) throw chain.halt;
  if (!keylessAmong(network, chain.validatorsAt(chain.tip.nextHeight)).isTooMany) return;
  throw new ExplainedError(
    "no light client can follow this provider: the keys of a third or more of its power are not in this home",
    ["A fork has none of its source's keys. Elsewhere, give validators keys from `icsd devnet consensus-key NAME`."],
  );
}

/** Refuses a consumer that would be halted from its first block. */
export async function requireSigners(network: Network, consumerId: string, firstSet: readonly ValidatorUpdate[]) {
  const members = firstSet.map(({ pubKey, power }) => validatorOf(pubKey, power));
  const { keyless, isTooMany } = keylessAmong(network, members);
  if (!isTooMany) return;
  const validators = await surveyValidators(network.provider);
  const nameOf = async ({ address }: Validator) =>
    (await validatorBehind(network, { consumerId }, address, validators))?.name ?? toUpperHex(address);
  const names = await Promise.all(keyless.map(nameOf));
  throw new ExplainedError(
    `consumer ${consumerId} could make no block: this home lacks the private keys assigned by ${names.join(", ")}`,
    [
      "A validator without its key counts as down, and a block needs more than two thirds of the power.",
      `Supply each like this: --key ${names[0]}=priv_validator_key.json`,
    ],
  );
}
