// Each limit on a field of a message, from both sides.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PowerShapingParameters } from "#proto/ccv/provider";
import { MsgRecvPacket, Packet } from "#proto/ibc/channel";
import { MsgUpdateParams } from "#proto/ibc/client";
import { MsgConnectionOpenInit, MsgConnectionOpenTry } from "#proto/ibc/connection";
import { MsgTransfer } from "#proto/ibc/transfer";
import { OWN_PREFIX } from "../../src/modules/ibc/connection/ends.ts";
import { IBC_VERSION } from "../../src/modules/ibc/connection/versions.ts";
import { alice, msg, olive, stake, TestChain } from "../support/chains/chain.ts";
import { submission } from "../support/chains/governance.ts";
import { CLIENT, CONNECTION, relayed } from "../support/chains/ibc.ts";
import { create, initialization } from "../support/chains/provider-chain.ts";

const text = (length: number) => "a".repeat(length);
const listOf = <T>(length: number, item: (index: number) => T) => Array.from({ length }, (_, index) => item(index));
const [proof, route] = [Buffer.of(1), { sourcePort: "transfer", sourceChannel: "channel-0", timeoutTimestamp: 1n }];
const counterparty = { clientId: CLIENT, connectionId: "", prefix: OWN_PREFIX };

const described = (field: string) => (n: number) =>
  create({ metadata: { name: "a", description: "b", metadata: "c", [field]: text(n) } });
const hashed = (field: string) => (n: number) =>
  create({ initializationParameters: initialization({ [field]: Buffer.alloc(n) }) });
const listed = (field: string) => (n: number) =>
  create({ powerShapingParameters: PowerShapingParameters.create({ [field]: Array(n).fill(alice.valcons) }) });
const rewarded = (n: number) =>
  create({ allowlistedRewardDenoms: { denoms: listOf(n, (index) => `ibc/${String(index).repeat(64)}`) } });
const transferred = (field: string) => (n: number) =>
  msg(MsgTransfer, { ...route, token: stake(1), sender: olive.address, receiver: "a", [field]: text(n) });
const proposed = (field: string) => (n: number) => submission({ [field]: text(n) });

function received(n: number) {
  const ends = { ...route, destinationPort: "transfer", destinationChannel: "channel-0" };
  const packet = Packet.create({ ...ends, sequence: 1n, data: Buffer.alloc(n) });
  return relayed(MsgRecvPacket, { packet, proofCommitment: proof });
}
const featured = (n: number) =>
  relayed(MsgConnectionOpenInit, {
    clientId: CLIENT,
    counterparty,
    version: { identifier: "1", features: Array(n).fill("a") },
  });
const versioned = (n: number) =>
  relayed(MsgConnectionOpenTry, {
    ...{ clientId: CLIENT, counterparty: { ...counterparty, connectionId: CONNECTION } },
    ...{ counterpartyVersions: Array(n).fill(IBC_VERSION), proofInit: proof },
  });
const allowed = (n: number) =>
  relayed(MsgUpdateParams, { params: { allowedClients: listOf(n, (index) => `c${index}`) } });

/** What is limited, the limit, a message with that much of it, and what the error for one more says. */
const LIMITS = [
  ["bytes of a consumer's name", 50, described("name"), "name is too long; got: 51, max: 50"],
  ["bytes of its description", 10_000, described("description"), "description is too long; got: 10001, max: 10000"],
  ["bytes of its metadata", 255, described("metadata"), "metadata is too long; got: 256, max: 255"],
  ["bytes of its genesis hash", 64, hashed("genesisHash"), "hash is too long; got: 65, max: 64"],
  ["bytes of its binary hash", 64, hashed("binaryHash"), "hash is too long; got: 65, max: 64"],
  ["addresses in its allowlist", 1000, listed("allowlist"), "list too long;  got: 1001, max: 1000"],
  ["addresses in its denylist", 1000, listed("denylist"), "list too long;  got: 1001, max: 1000"],
  ["addresses in its priority list", 1000, listed("prioritylist"), "list too long;  got: 1001, max: 1000"],
  ["of its reward denoms", 3, rewarded, "More than 3 denoms"],
  ["bytes of a proposal's title", 255, proposed("title"), "got metadata with length 256"],
  ["bytes of its summary", 10_200, proposed("summary"), "got summary with length 10201"],
  ["bytes of a transfer's receiver", 2048, transferred("receiver"), "recipient address must not exceed 2048 bytes"],
  ["bytes of its memo", 32_768, transferred("memo"), "memo must not exceed 32768 bytes"],
  ["bytes of a packet", 262_144, received, "packet data bytes cannot exceed 262144 bytes"],
  ["features of a connection's version", 100, featured, "features length must not exceed 100 items"],
  ["versions of a connection", 100, versioned, "counterparty versions must not exceed 100 items"],
  ["allowed types of client", 200, allowed, "allowed clients length must not exceed 200 items"],
];

const chain = new TestChain();

for (const [what, limit, messageWith, reason] of LIMITS) {
  test(`${limit} ${what} pass, and one more is refused`, () => {
    const logOf = (n: number) =>
      chain.block({ txs: [chain.sign(olive, [messageWith(n)], { fee: { gasLimit: 10n ** 9n } })] }).txResults[0].log;
    // IBC's get as far as their handlers, which refuse them for reasons of their own.
    assert.match(
      logOf(limit),
      /^$|^failed to execute message.*(not found|not active|connection version|unauthorized)$/,
    );
    const refusal = logOf(limit + 1);
    assert.ok(refusal.includes(reason), refusal);
  });
}
