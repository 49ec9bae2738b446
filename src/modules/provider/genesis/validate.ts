import type { ConsumerState, GenesisState, Supplement } from "#proto/ccv/provider-genesis";
import { validatePublicKey } from "../../../cometbft/public-key.ts";
import { type AddressCodecs, MAX_ADDRESS_BYTES } from "../../../crypto/address.ts";
import { isBlank } from "../../../encoding/blank.ts";
import { toUpperHex } from "../../../encoding/bytes.ts";
import { rethrow, withContext } from "../../../errors/chain-error.ts";
import { checkConsumerGenesis } from "../../ccv/consumer-genesis.ts";
import { ccvErrors } from "../../ccv/errors.ts";
import { checkFields } from "../../ccv/field-checks.ts";
import { parseConsumerId } from "../../ccv/identifiers.ts";
import { validateChannelId, validateClientId } from "../../ibc/identifiers.ts";
import { checkInfractionParameters, checkInitialization, checkPowerShaping } from "../consumer-checks.ts";
import { checkParams } from "../params.ts";

const { invalidGenesis } = ccvErrors;
const ZERO_UPDATE_ID = "valset update ID cannot be equal to zero";

export function validateGenesis(section: GenesisState, addresses: AddressCodecs): void {
  if (section.valsetUpdateId === 0n || section.valsetUpdateIdToHeight[0]?.valsetUpdateId === 0n) {
    throw invalidGenesis(ZERO_UPDATE_ID);
  }
  for (const consumer of section.consumerStates) {
    rethrow(
      () => checkLink(consumer, addresses),
      (reason) => invalidGenesis(`${reason}: for consumer chain id: ${consumer.chainId}`),
    );
  }
  checkParams(section.params);
  checkKeys(section);
  if (section.supplement) checkSupplement(section.supplement, addresses);
}

function checkLink(consumer: ConsumerState, { consensus }: AddressCodecs): void {
  if (consumer.channelId !== "") validateChannelId(consumer.channelId);
  validateClientId(consumer.clientId);
  checkConsumerGenesis(consumer.consumerGenesis);
  const changes = consumer.pendingValsetChanges;
  if (changes.some(({ valsetUpdateId }) => valsetUpdateId === 0n)) throw new Error(ZERO_UPDATE_ID);
  for (const address of [...consumer.slashDowntimeAck, ...changes.flatMap(({ slashAcks }) => slashAcks)]) {
    withContext("invalid Bench32 address in slash downtime acks", () => consensus.parseWithPlainError(address));
  }
}

function checkAddress(side: "provider" | "consumer", bytes: Uint8Array): void {
  if (bytes.length === 0 || bytes.length > MAX_ADDRESS_BYTES) {
    throw invalidGenesis(`invalid ${side} address: ${toUpperHex(bytes)}`);
  }
}

function checkKeys({ validatorConsumerPubkeys, validatorsByConsumerAddr, consumerAddrsToPruneV2 }: GenesisState): void {
  const entries = [...validatorConsumerPubkeys, ...validatorsByConsumerAddr, ...consumerAddrsToPruneV2];
  if (entries.some(({ chainId }) => isBlank(chainId))) throw invalidGenesis("consumer chain id must not be blank");
  for (const { providerAddr, consumerKey } of validatorConsumerPubkeys) {
    checkAddress("provider", providerAddr);
    if (!consumerKey) throw invalidGenesis("invalid consumer key: <nil>");
    checkFields(invalidGenesis, { "invalid consumer key": () => validatePublicKey(consumerKey) });
  }
  for (const { providerAddr, consumerAddr } of validatorsByConsumerAddr) {
    checkAddress("provider", providerAddr);
    checkAddress("consumer", consumerAddr);
  }
  for (const { consumerAddrs } of consumerAddrsToPruneV2) {
    for (const address of consumerAddrs?.addresses ?? []) checkAddress("consumer", address);
  }
}

function checkSupplement({ consumers, nextConsumerId }: Supplement, addresses: AddressCodecs): void {
  for (const consumer of consumers) {
    checkFields(invalidGenesis, {
      [`consumer ${consumer.consumerId}`]() {
        if (BigInt(parseConsumerId(consumer.consumerId)) >= nextConsumerId) {
          throw new Error(`its id is not below next_consumer_id (${nextConsumerId})`);
        }
        checkInitialization(consumer.initialization);
        checkPowerShaping(consumer.powerShaping, addresses);
        checkInfractionParameters(consumer.infractionParameters);
        checkInfractionParameters(consumer.queuedInfractionParameters);
      },
    });
  }
}
