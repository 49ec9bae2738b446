import assert from "node:assert/strict";
import { test } from "node:test";
import { Query as ConsumerQuery } from "#proto/ccv/consumer";
import { MerkleProof } from "#proto/ibc/commitment";
import { Header, Misbehaviour } from "#proto/ibc/tendermint";
import { MsgTransfer } from "#proto/ibc/transfer";
import { sha256 } from "../../src/crypto/hash.ts";
import { fromBase64, toHex, toUpperHex, toUtf8 } from "../../src/encoding/bytes.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { toProtoJson } from "../../src/encoding/json/to-proto.ts";
import { Any, pack } from "../../src/encoding/protobuf/any.ts";
import { DAY, MINUTE, parseTime } from "../../src/encoding/time.ts";
import { homeAt } from "../../src/home/home.ts";
import { initHome } from "../../src/home/init.ts";
import { newGenesis } from "../../src/home/new-genesis.ts";
import { verifyMerkleProof } from "../../src/modules/ibc/proof/merkle-proof.ts";
import { SDK_PROOF_SPECS } from "../../src/modules/ibc/proof/specs.ts";
import { alice, msg, olive, stake } from "../support/chains/chain.ts";
import { CLIENT, connectedChains, openChannel, sentPacket } from "../support/chains/ibc.ts";
import { commandsLeftOut, type Row, runTable } from "../support/cli/command-table.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { mockNode, serving } from "../support/servers/mock-node.ts";

const END = "transfer channel-0";
const VOUCHER = toUpperHex(sha256("transfer/channel-0/stake"));

/** A home whose chain has received one transfer and sent one that is still unanswered, and files of the other chain. */
async function homeWithChannel() {
  const [near, far] = connectedChains();
  openChannel(near);
  const transfer = (amount: number) =>
    msg(MsgTransfer, {
      sourcePort: "transfer",
      sourceChannel: "channel-0",
      token: stake(amount),
      sender: olive.address,
      receiver: alice.address,
      timeoutTimestamp: near.time + DAY,
    });
  far.carry(sentPacket(far.send(olive, transfer(5))));
  near.send(olive, transfer(7));

  const terminal = openTerminal({
    ICSD_BLOCK_TIME: "5s",
    ICSD_KEYRING_BACKEND: "test",
    ICSD_FROM: "olive",
    ICSD_GAS: "900000",
    ICSD_YES: "true",
    ICSD_WAIT: "true",
  });
  const genesis = newGenesis({ chainId: near.chainId, time: near.time, appState: near.export(), initialHeight: 100n });
  initHome(homeAt(terminal.home), { moniker: "node", genesis });
  await terminal.output(`keys import-hex olive ${toHex(olive.privateKey)}`);

  const block = far.seal();
  const [header1, header2] = [near.headerOf(block), near.headerOf({ ...block, appHash: sha256("another state") })];
  const parts = {
    ...near.clientOf(),
    header: pack(Header, header1),
    misbehaviour: msg(Misbehaviour, { clientId: CLIENT, header1, header2 }),
  };
  for (const [name, any] of Object.entries(parts))
    terminal.writeFile(`${name}.json`, stringifyJson(toProtoJson(Any, any)));
  return terminal;
}

const ROWS: Row[] = [
  ["query ibc client states", `client_id: ${CLIENT}`],
  [`query ibc client state ${CLIENT}`, 'proof_height: revision_height: "101" revision_number: "1"'],
  [`query ibc client state ${CLIENT} --prove=false`, "proof: null"],
  [`query ibc client state ${CLIENT} --height 2`, "Error: proof queries at height <= 2 are not supported"],
  ["query ibc client state 07-tendermint-9", "Error: 07-tendermint-9: light client not found"],
  [`query ibc client consensus-state ${CLIENT} 0-2`, 'timestamp: "2025-01-06T12:00:05Z"'],
  [`query ibc client consensus-state ${CLIENT} --latest-height`, "next_validators_hash:"],
  [
    `query ibc client consensus-state ${CLIENT}`,
    "Error: must include a second 'height' argument when '--latest-height' flag is not provided",
  ],
  [
    `query ibc client consensus-state ${CLIENT} 0-x`,
    'Error: invalid revision height. parse err: strconv.ParseUint: parsing "x": invalid syntax: invalid height',
  ],
  [`query ibc client consensus-states ${CLIENT}`, 'timestamp: "2025-01-06T12:00:05Z"'],
  [`query ibc client consensus-state-heights ${CLIENT}`, '- revision_height: "2"'],
  ["query ibc client header", "chain_id: alpha-1"],
  ["query ibc client self-consensus-state", "next_validators_hash:"],
  ["query ibc client params", "allowed_clients: - '*'"],
  ["query ibc connection connections", "id: connection-0"],
  ["query ibc connection end connection-0", "state: STATE_OPEN"],
  [`query ibc connection path ${CLIENT}`, "connection_paths: - connection-0"],
  ["query ibc connection params", 'max_expected_time_per_block: "30000000000"'],
  ["query ibc channel channels", "version: ics20-1"],
  ["query ibc channel connections connection-0", "channel_id: channel-0"],
  [`query ibc channel client-state ${END}`, "chain_id: beta"],
  [`query ibc channel end ${END}`, "ordering: ORDER_UNORDERED"],
  ["query ibc channel end transfer channel-9", "Error: portID (transfer), channelID (channel-9): channel not found"],
  [`query ibc channel next-sequence-send ${END}`, 'next_sequence_send: "2"'],
  [`query ibc channel next-sequence-receive ${END}`, 'next_sequence_receive: "1"'],
  [`query ibc channel packet-commitments ${END}`, 'sequence: "1"'],
  [`query ibc channel packet-commitment ${END} 1`, "commitment:"],
  [
    `query ibc channel packet-commitment ${END} 2`,
    "Error: portID (transfer), channelID (channel-0), sequence (2): packet commitment not found",
  ],
  [`query ibc channel packet-receipt ${END} 1`, "received: true"],
  [`query ibc channel packet-receipt ${END} 2`, "received: false"],
  [
    `query ibc channel packet-ack ${END} 1`,
    `acknowledgement: ${Buffer.from(sha256('{"result":"AQ=="}')).toString("base64")}`,
  ],
  [`query ibc channel unreceived-packets ${END} --sequences 1,2`, 'sequences: - "2"'],
  [`query ibc channel unreceived-acks ${END} --sequences 2,1`, 'sequences: - "1"'],
  ["query ibc-transfer denoms", "base: stake"],
  [`query ibc-transfer denom ibc/${VOUCHER}`, "channel_id: channel-0"],
  ["query ibc-transfer denom-hash transfer/channel-0/stake", VOUCHER],
  [`query ibc-transfer escrow-address ${END}`, "cosmos1a53udazy8ayufvy0s434pfwjcedzqv34kvz9tw"],
  ["query ibc-transfer params", "receive_enabled: true"],
  [`tx ibc-transfer transfer ${END} ${alice.address} 3stake --memo hello`, "value: hello"],
  [`tx ibc-transfer transfer ${END} ${alice.address} 3transfer/channel-0/stake --generate-only`, `ibc/${VOUCHER}`],
  [
    `tx ibc-transfer transfer ${END} ${alice.address} 3stake --packet-timeout-height 0-9`,
    "Error: relative timeouts using block height is not supported",
  ],
  ["query ibc-transfer total-escrow stake", 'amount: "10"'],
  ["tx ibc client create clientState.json consensusState.json", "value: 07-tendermint-1"],
  [
    "tx ibc client create clientState.json none.json",
    "Error: neither JSON input nor path to .json file for consensus state were provided: open none.json: no such file or directory",
  ],
  [`tx ibc client update ${CLIENT} header.json`, "type: update_client"],
  [`query ibc client status ${CLIENT}`, "status: Active"],
  [`tx ibc client misbehaviour ${CLIENT} misbehaviour.json`, "type: client_misbehaviour"],
  [`query ibc client status ${CLIENT}`, "status: Frozen"],
  [
    `tx ibc client recover-client ${CLIENT} 07-tendermint-1 --title T --summary S --deposit 10000000stake`,
    "key: voting_period_start",
  ],
];

test("the commands of IBC do what they say", async () => runTable(await homeWithChannel(), ROWS));

test("the table runs every command of IBC", () => assert.deepEqual(commandsLeftOut(/^(query|tx):ibc/, ROWS), []));

test("a query's proof leads to the app hash of the height that it names", async () => {
  const terminal = await homeWithChannel();
  const json = async (line: string) => JSON.parse(await terminal.output(`query ibc ${line} -o json`));
  const { commitment, proof, proof_height } = await json(`channel packet-commitment ${END} 1`);
  await terminal.output("devnet advance");
  const { root } = await json(`client self-consensus-state --height ${proof_height.revision_height}`);
  const key = toUtf8("commitments/ports/transfer/channels/channel-0/sequences/1");
  const claim = { store: toUtf8("ibc"), key, value: fromBase64(commitment) };
  assert.doesNotThrow(() =>
    verifyMerkleProof(MerkleProof.decode(fromBase64(proof)).proofs, SDK_PROOF_SPECS, fromBase64(root.hash), claim),
  );
});

test("a transfer's timeout counts from the chain's own clock", async () => {
  const terminal = await homeWithChannel();
  await terminal.output("devnet advance --time 100h");
  const { tx, timestamp } = JSON.parse(
    await terminal.output(`tx ibc-transfer transfer ${END} ${alice.address} 3stake -o json`),
  );
  assert.equal(BigInt(tx.body.messages[0].timeout_timestamp), parseTime(timestamp) + 10n * MINUTE);
});

const CONSUMER_QUERIES = [
  ["params", ConsumerQuery.queryParams, "params", "consumerId", 'consumer_id: "7"'],
  ["provider-info", ConsumerQuery.queryProviderInfo, "provider", "chainID", 'chainID: "7"'],
  ["next-fee-distribution", ConsumerQuery.queryNextFeeDistribution, "data", "toProvider", 'toProvider: "7"'],
  ["throttle-state", ConsumerQuery.queryThrottleState, "slashRecord", "waitingOnReply", "waiting_on_reply: true"],
];

for (const [name, method, part, field, expected] of CONSUMER_QUERIES) {
  test(`query ccvconsumer ${name} prints the consumer's reply`, async (context) => {
    const { type } = method.response.fields.find(({ property }) => property === part);
    const { url } = await mockNode(context, {
      abci_query: serving(method, () => ({ [part]: type.create({ [field]: "7" }) })),
    });
    await runTable(openTerminal(), [[`query ccvconsumer ${name} --node ${url}`, expected]]);
  });
}
