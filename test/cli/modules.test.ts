import assert from "node:assert/strict";
import { test } from "node:test";
import { addressCodecs, operatorOf } from "../../src/crypto/address.ts";
import { memberCalled } from "../../src/devnet/keys/members.ts";
import { consensusKeyJson } from "../../src/tx/public-key.ts";
import { olive, person } from "../support/chains/chain.ts";
import { GOV } from "../support/chains/governance.ts";
import { commandsLeftOut, type Row, runTable } from "../support/cli/command-table.ts";
import { openTerminal } from "../support/cli/terminal.ts";

const { account, operator: valoper, consensus } = addressCodecs("cosmos");

function member(name: string) {
  const { address, consensusKey } = memberCalled(name);
  return {
    hex: address,
    address: account.format(address),
    valoper: valoper.format(operatorOf(address)),
    valcons: consensus.format(consensusKey.address),
    key: JSON.stringify(consensusKeyJson(consensusKey.publicKey)),
  };
}

const [alice, bob, dave, operator] = [member("alice"), member("bob"), member("dave"), member("operator")];
const [heir, ward] = [person("heir").address, person("ward").address];
const SEND = "/cosmos.bank.v1beta1.MsgSend";
const VOTE = "/cosmos.gov.v1.MsgVote";
const DONE = "code: 0";

const proposal = { title: "Title", summary: "Summary", metadata: "none", deposit: "4000000stake" };
const validator = {
  pubkey: consensusKeyJson(olive.consensusKey),
  amount: "2000000stake",
  moniker: "Pion",
  security: "by post",
  "commission-rate": "0.1",
  "commission-max-rate": "0.2",
  "commission-max-change-rate": "0.01",
  "min-self-delegation": "1",
};
const payment = {
  "@type": SEND,
  from_address: alice.address,
  to_address: olive.address,
  amount: [{ denom: "stake", amount: "3" }],
};

const FILES = {
  "periods.json": {
    start_time: 1735689600,
    periods: [
      { coins: "3stake", length_seconds: 1 },
      { coins: "4stake", length_seconds: 900 },
    ],
  },
  "proposal.json": proposal,
  "mistyped.json": { ...proposal, title: [5] },
  "twice.json": { ...proposal, Title: "Other" },
  "unknown.json": { ...proposal, messages: [{ "@type": "/x" }] },
  "text.json": { ...proposal, type: "Text", description: "By file" },
  "validator.json": validator,
  "nameless.json": { ...validator, moniker: "" },
  "greedy.json": { ...validator, "commission-rate": "0.3" },
  "keyless.json": { ...validator, pubkey: payment },
  "payment.json": { body: { messages: [payment] } },
};

const METADATA = {
  base: "uatom",
  display: "atom",
  name: "Atom",
  symbol: "ATOM",
  denom_units: [{ denom: "uatom" }, { denom: "atom", exponent: 6 }],
};

const rpcError = (status: string, text: string, kind: string) =>
  `Error: rpc error: code = ${status} desc = rpc error: code = ${status} desc = ${text}: ${kind}`;

/** Each topic runs on a devnet of its own, whose block 1 is at the start of 2025. */
const TOPICS: Record<string, Row[]> = {
  vesting: [
    [`tx vesting create-vesting-account ${olive.address} 9stake 1893456000 --delayed --from alice`, DONE],
    [`query auth account ${olive.address}`, "type: /cosmos.vesting.v1beta1.DelayedVestingAccount"],
    [`tx vesting create-permanent-locked-account ${heir} 9stake --from alice --sign-mode amino-json`, DONE],
    [`query bank spendable-balance ${heir} stake`, 'amount: "0"'],
    [`tx vesting create-periodic-vesting-account ${ward} periods.json --from alice`, DONE],
    [`query bank spendable-balance ${ward} stake`, 'amount: "3"'],
  ],
  "auth and bank": [
    [`tx bank send alice ${olive.address} 100stake`, DONE],
    [`tx bank multi-send alice ${olive.address} ${bob.address} 11stake --split`, "value: 5stake"],
    [`tx bank multi-send alice ${olive.address} ${bob.address} 2stake`, "value: 4stake"],
    [`tx bank multi-send alice ${olive.address} ${bob.address} 0stake`, "Error: must send positive amount"],
    [`tx bank send alice ${olive.address} 0stake`, "Error: invalid coins"],
    [`query bank balance ${olive.address} stake`, 'amount: "107"'],
    [
      `query bank balances ${olive.address} --height 2 -o json`,
      '{ "balances": [ { "denom": "stake", "amount": "100" } ]',
    ],
    [
      `query bank spendable-balance ${olive.address} stake -o json --no-indent`,
      '{"balance":{"denom":"stake","amount":"107"}}',
    ],
    ["query bank spendable-balances operator", 'amount: "1000000000000"'],
    ["query bank denom-metadata uatom", "symbol: ATOM"],
    ["query bank denom-metadata-by-query-string --denom uatom", "display: atom"],
    ["query bank denoms-metadata", "metadatas: - base: uatom"],
    ["query bank denom-owners stake --page-limit 1 --all", olive.address],
    ["query bank params", "default_send_enabled: true"],
    ["query bank send-enabled uosmo,uatom", "send_enabled: - denom: uatom"],
    ["query bank total-supply", "denom: stake"],
    ["query bank total", "supply: - amount:"],
    ["query bank total-supply-of uatom", 'amount: "0" denom: uatom'],
    ["query auth account alice", `address: ${alice.address}`],
    [
      `query auth account ${alice.valoper}`,
      `Error: invalid argument "${alice.valoper}" for "--0" flag: invalid account address or key name: hrp does not match bech32 prefix: expected 'cosmos' got 'cosmosvaloper': internal logic error`,
    ],
    ["query auth account-info alice", 'sequence: "4"'],
    ["query auth accounts --page-limit 1", "next_key:"],
    [
      "query auth accounts --page-key !",
      'Error: invalid argument "!" for "--page-key" flag: input string is neither a valid file path, hex, or base64 encoded',
    ],
    ["query auth address-by-acc-num 0x1", `account_address: ${bob.address}`],
    [`query auth address-bytes-to-string ${alice.hex}`, alice.address],
    [`query auth address-string-to-bytes ${alice.address}`, Buffer.from(alice.hex, "hex").toString("base64")],
    ["query auth bech32-prefix", "bech32_prefix: cosmos"],
    ["query auth module-account gov", GOV],
    ["query auth module-accounts", "name: fee_collector"],
    ["query auth params", 'max_memo_characters: "256"'],
  ],
  staking: [
    [`tx staking delegate ${alice.valoper} 900stake --from operator`, DONE],
    [`tx staking unbond ${alice.valoper} 300stake --from operator`, DONE],
    [`tx staking cancel-unbond ${alice.valoper} 100stake 3 --from operator`, DONE],
    [
      `tx staking cancel-unbond ${alice.valoper} 100stake soon --from operator`,
      "Error: invalid height: invalid height: 0",
    ],
    [`tx staking redelegate ${alice.valoper} ${bob.valoper} 50stake --from operator`, DONE],
    ["query staking delegation operator alice", 'amount: "650"'],
    ["query staking delegations operator", 'amount: "50"'],
    [`query staking delegations-to ${bob.valoper}`, operator.address],
    ["query staking delegator-validator operator bob", "moniker: bob"],
    ["query staking delegator-validators operator", 'total: "2"'],
    ["query staking redelegation operator alice bob", 'balance: "50"'],
    ["query staking unbonding-delegation operator alice", 'balance: "200"'],
    ["query staking unbonding-delegations operator", 'creation_height: "3"'],
    ["query staking unbonding-delegations-from alice", operator.address],
    ["query staking pool", 'not_bonded_tokens: "200"'],
    ["query staking params", "unbonding_time: 504h0m0s"],
    ["query staking historical-info 2", 'height: "2"'],
    ["tx staking create-validator nameless.json --from operator", "Error: must specify the moniker name"],
    ["tx staking create-validator greedy.json --from operator", "Error: commission cannot be more than the max rate"],
    [
      "tx staking create-validator keyless.json --from operator",
      "Error: invalid consensus key: no ed25519 public key of 32 bytes is in it",
    ],
    ["tx staking create-validator validator.json --from operator", DONE],
    ["tx staking edit-validator --website pion.example --min-self-delegation 7 --from operator", DONE],
    [
      "tx staking edit-validator --min-self-delegation few --from operator",
      "Error: minimum self delegation must be a positive integer: invalid request",
    ],
    [
      "query staking validator operator",
      'moniker: Pion security_contact: by post website: pion.example min_self_delegation: "7"',
    ],
    ["query staking validators --status BOND_STATUS_BONDED", 'total: "5"'],
  ],
  "slashing, evidence and consensus": [
    ["devnet double-sign dave", "dave"],
    ["query slashing params", 'signed_blocks_window: "100"'],
    [`query slashing signing-info ${dave.valcons}`, "tombstoned: true"],
    [`query slashing signing-info ${alice.key}`, `address: ${alice.valcons}`],
    ["query slashing signing-infos", 'total: "4"'],
    ["tx slashing unjail --from dave --generate-only", `"validator_addr":"${dave.valoper}"`],
    ["query evidence list", `consensus_address: ${dave.valcons}`],
    ["query evidence evidence AB", rpcError("NotFound", "evidence AB not found", "key not found")],
    ["query consensus params", 'max_bytes: "22020096"'],
    ["query consensus comet block-by-height 1", 'time: "2025-01-01T00:00:00Z"'],
    [
      "query consensus comet block-by-height 9",
      rpcError("InvalidArgument", "requested block height is bigger then the chain length", "invalid request"),
    ],
    ["query consensus comet block-latest", "proposer_address: cosmosvalcons1"],
    ["query consensus comet node-info", "network: provider"],
    ["query consensus comet syncing", "{}"],
    ["query consensus comet validator-set", `address: ${alice.valcons}`],
    ["query consensus comet validator-set-by-height 1 --page-limit 1", 'block_height: "1" pagination: total: "4"'],
  ],
  "distribution and mint": [
    ["tx distribution fund-community-pool 5stake --from alice", "value: 5stake"],
    [`tx distribution fund-validator-rewards-pool ${bob.valoper} 1000000stake --from alice`, DONE],
    ["query distribution commission bob", "commission: - 106055.959"],
    ["query distribution community-pool", "stake"],
    ["query distribution params", 'community_tax: "0.020000000000000000"'],
    ["query distribution rewards bob", "total: - 954503.63"],
    ["query distribution rewards-by-validator bob bob", "rewards: - 954503.63"],
    ["query distribution validator-distribution-info bob", `operator_address: ${bob.address}`],
    ["query distribution validator-outstanding-rewards bob", "rewards: - 1060559.59"],
    ["query distribution delegator-validators --delegator-address bob", bob.valoper],
    [`tx distribution set-withdraw-addr ${olive.address} --from bob`, DONE],
    ["query distribution delegator-withdraw-address --delegator-address bob", olive.address],
    [`tx distribution withdraw-rewards ${bob.valoper} --commission --from bob`, "type: withdraw_commission"],
    [`tx staking delegate ${bob.valoper} 5stake --from alice`, DONE],
    [
      "tx distribution withdraw-all-rewards --from alice --generate-only",
      '"},{"@type":"/cosmos.distribution.v1beta1.MsgWithdrawDelegatorReward"',
    ],
    ["tx distribution withdraw-all-rewards --from alice --generate-only --max-msgs 1", '"signatures":[]} {"body"'],
    ["tx distribution withdraw-all-rewards --from alice --offline", "Error: cannot generate tx in offline mode"],
    ["devnet double-sign dave", "dave"],
    ["query distribution slashes dave 1 100", 'fraction: "0.05'],
    [
      "query distribution slashes dave 1 end",
      'Error: invalid argument "end" for "--2" flag: strconv.ParseUint: parsing "end": invalid syntax',
    ],
    ["query mint annual-provisions", 'annual_provisions: "78'],
    ["query mint inflation", 'inflation: "0.13'],
    ["query mint params", "mint_denom: stake"],
  ],
  gov: [
    [
      "tx gov submit-proposal mistyped.json --from alice",
      "Error: json: cannot unmarshal array into Go struct field proposal.title of type string",
    ],
    ["tx gov submit-proposal twice.json --from alice", 'Error: title is given twice, the second time as "Title"'],
    ["tx gov submit-proposal unknown.json --from alice", "Error: unable to resolve type URL /x"],
    ["tx gov submit-proposal proposal.json --from alice", DONE],
    [
      "tx gov deposit one 6000000stake --from bob",
      "Error: proposal-id one not a valid uint, please input a valid proposal-id",
    ],
    ["tx gov deposit 1 6000000stake --from bob", "key: voting_period_start"],
    [
      "tx gov vote 1 YES --from alice",
      "Error: 'YES' is not a valid vote option, available options: yes/no/no_with_veto/abstain",
    ],
    ["tx gov vote 1 NoWithVeto --metadata why --from alice", DONE],
    ["tx gov weighted-vote 1 yes=0.6,VOTE_OPTION_NO=0.4 --from bob", DONE],
    ["query gov constitution", "{}"],
    ["query gov deposit 1 bob", 'amount: "6000000"'],
    ["query gov deposits 1", 'total: "2"'],
    ["query gov params voting", "voting_params: voting_period: 48h0m0s"],
    ["query gov proposal 1", "status: PROPOSAL_STATUS_VOTING_PERIOD"],
    ["query gov proposer 1", `proposer: ${alice.address}`],
    ["query gov proposals --proposal-status voting-period --voter bob", "title: Title"],
    [
      "query gov proposals --proposal-status open",
      'Error: invalid argument "open" for "--proposal-status" flag: open is not a valid value for enum cosmos.gov.v1.ProposalStatus. Valid values are: unspecified, deposit-period, voting-period, passed, rejected, failed',
    ],
    ["query gov tally 1", 'no_count: "40000000" no_with_veto_count: "100000000" yes_count: "60000000"'],
    ["query gov vote 1 alice", "metadata: why"],
    ["query gov votes 1", 'weight: "0.600000000000000000"'],
    ["tx gov cancel-proposal 1 --from alice", "type: cancel_proposal"],
    ["tx gov submit-legacy-proposal --type text --title A --description B --deposit 4000000stake --from bob", DONE],
    ["tx gov submit-legacy-proposal --proposal text.json --from bob", "description: By file"],
    [
      "tx gov submit-legacy-proposal --proposal text.json --title A --from bob",
      "Error: failed to parse proposal: --title flag provided alongside --proposal, which is a noop",
    ],
    [
      "tx gov submit-legacy-proposal --type spend --title A --from bob",
      "Error: failed to parse proposal: proposal type is required",
    ],
  ],
  authz: [
    [
      `tx authz grant ${bob.address} send --spend-limit 10stake --allow-list ${olive.address} --expiration 1800000000 --from alice`,
      DONE,
    ],
    [`tx authz grant ${bob.address} generic --msg-type ${VOTE} --from alice`, DONE],
    [`tx authz grant ${dave.address} unbond --spend-limit 9stake --deny-validators ${bob.valoper} --from alice`, DONE],
    [`tx authz grant ${alice.address} send --from alice`, "Error: grantee and granter should be different"],
    [`tx authz grant ${bob.address} send --from alice`, "Error: spend-limit should be greater than zero"],
    [
      `tx authz grant ${bob.address} delegate --from alice`,
      "Error: both allowed & deny list cannot be empty: invalid request",
    ],
    [
      `tx authz grant ${bob.address} delegate --spend-limit 1uatom --from alice`,
      "Error: invalid denom uatom; coin denom should match the current bond denom stake",
    ],
    [`tx authz grant ${bob.address} vote --from alice`, "Error: invalid authorization type, vote"],
    ["tx authz exec payment.json --from bob", "value: 3stake"],
    [`query authz grants alice bob ${SEND}`, 'amount: "7" denom: stake expiration: "2027-01-15T08:00:00Z"'],
    ["query authz grants-by-grantee dave", "AUTHORIZATION_TYPE_UNDELEGATE"],
    [`tx authz revoke ${bob.address} ${VOTE} --from alice`, DONE],
    ["query authz grants-by-granter alice", 'total: "2"'],
  ],
};

for (const [topic, rows] of Object.entries(TOPICS)) {
  test(`the commands of ${topic} do what they say`, async () => {
    const terminal = openTerminal({ ICSD_GAS: "900000", ICSD_YES: "true", ICSD_WAIT: "true" });
    const settings = [`denom_metadata=${JSON.stringify([METADATA])}`, 'send_enabled=[{"denom":"uatom"}]'];
    await terminal.output(
      `devnet init --block-time 5s ${settings.map((setting) => `--set app_state.bank.${setting}`).join(" ")}`,
    );
    for (const [name, json] of Object.entries(FILES)) terminal.writeFile(name, JSON.stringify(json));
    await runTable(terminal, rows);
  });
}

test("the tables run every command of the SDK's modules", () => {
  // The kinds of legacy proposal need a classic chain. They, the draft and the generated proposals have their own tests.
  const topics =
    /^(query|tx):(authz?|bank|staking|slashing|evidence|consensus|distribution|mint|gov|vesting):(?!submit-legacy-proposal:|(update-params|set-send-enabled|community-pool-spend|draft)-proposal)/;
  assert.deepEqual(commandsLeftOut(topics, Object.values(TOPICS).flat()), []);
});
