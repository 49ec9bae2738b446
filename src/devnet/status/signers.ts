// Who stands behind each consensus key of a guest. On a consumer that is a provider's validator, often by an assigned key.

import type { Validator } from "#proto/tendermint/types";
import { QueryError } from "../../client/query.ts";
import {
  addressCodecs,
  addressFromBytes,
  addressToBytes,
  decodeBech32,
  providerAddresses,
} from "../../crypto/address.ts";
import { type Hex, toHex } from "../../encoding/bytes.ts";
import { formatTime } from "../../encoding/time.ts";
import { readReports } from "../../survey/downtime.ts";
import { assignerOn, signerOn } from "../../survey/signers.ts";
import type { BouncedReport, SignerStatus, ValidatorStatus } from "../devnet.ts";
import { STANDALONE_VALIDATORS, standaloneMember } from "../keys/members.ts";
import type { Network, Running } from "../network.ts";
import type { Guest } from "../storage/storage.ts";

const { consensus } = providerAddresses;

export const assignedAddress = async ({ provider }: Network, id: string, validator: ValidatorStatus): Promise<Hex> =>
  decodeBech32(await signerOn(provider.node, id, validator.consensus_address)).hex;

/** The provider's validator that signs on a guest with this key, or did until it replaced it. */
export async function validatorBehind(
  { provider }: Network,
  { consumerId }: Pick<Guest, "consumerId">,
  address: Uint8Array,
  validators: readonly ValidatorStatus[],
): Promise<ValidatorStatus | undefined> {
  if (consumerId === undefined) return undefined;
  const consumerAddress = consensus.format(addressFromBytes(address));
  const providerAddress = await assignerOn(provider.node, consumerId, consumerAddress);
  return validators.find(({ consensus_address }) => consensus_address === (providerAddress || consumerAddress));
}

const standaloneName = ({ standalone, chainId }: Guest, address: Hex): string | undefined =>
  standalone
    ? STANDALONE_VALIDATORS.find((name) => standaloneMember(name, chainId).consensusKey.address === address)
    : undefined;

/** The set that signs a guest's next block. `validators` are the provider's. */
export function surveySigners(
  network: Network,
  { guest, chain: { engine } }: Running,
  validators: readonly ValidatorStatus[],
): Promise<SignerStatus[]> {
  const [{ tip }, keys] = [engine.chain, engine.options.signingKeys()];
  async function statusOf({ address, votingPower }: Validator): Promise<SignerStatus> {
    const hex = toHex(address);
    const behind = await validatorBehind(network, guest, address, validators);
    return {
      name: behind?.name ?? standaloneName(guest, hex) ?? hex.toUpperCase(),
      consensus_address: addressCodecs(guest.prefix).consensus.format(addressFromBytes(address)),
      power: String(votingPower),
      down: tip.down.includes(hex) || !keys.has(hex),
      has_key: keys.has(hex),
    };
  }
  return Promise.all(engine.chain.validatorsAt(tip.nextHeight).map(statusOf));
}

const noQueue = (error: unknown) => (error instanceof QueryError ? [] : Promise.reject(error));

/** Only the report at the head of a consumer's queue can have bounced. A chain has no queue before its changeover. */
export async function surveyBounces(
  network: Network,
  { guest, chain }: Running,
  validators: readonly ValidatorStatus[],
): Promise<BouncedReport[]> {
  const [report] = guest.consumerId === undefined ? [] : await readReports(chain.node).catch(noQueue);
  if (report?.retry === undefined) return [];
  const behind = await validatorBehind(network, guest, addressToBytes(report.signer), validators);
  return [{ name: behind?.name ?? report.signer.toUpperCase(), retry_time: formatTime(report.retry) }];
}
