import assert from "node:assert/strict";
import { test } from "node:test";
import { bank, Devnet } from "../../src/index.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { GOVERNANCE, openDevnetTerminal } from "../support/devnets/devnet.ts";

const PRICE = "--gas-prices 0.005uatom";
const openGaia = (flags = "") => openDevnetTerminal(`--as gaiad --block-time 5s ${flags}`);

const proposalOf = (message) => JSON.stringify({ title: "A change", summary: "A change", messages: [message] });
const REWARD_DENOM = {
  "@type": "/interchain_security.ccv.provider.v1.MsgChangeRewardDenoms",
  authority: GOVERNANCE,
  denoms_to_add: ["untrn"],
};

test("as gaiad, a devnet wants the Hub's fee, and its relayer pays it", async () => {
  const { output, json, run, send } = await openGaia();
  await output("consumer new --consumer-chain-id pion-1 --spawn-time 1d -y");
  const creation = "tx provider create-consumer consumer.json --from operator --gas auto --gas-adjustment 2 -y";
  assert.match((await run(creation)).stdout, /no fee coin provided/);
  assert.match((await run(`${creation} --gas-prices 0.004uatom`)).stdout, /insufficient fee/);
  assert.equal((await json(`${creation} ${PRICE} --wait`)).code, 0);
  await send(`provider opt-in 0 --from alice ${PRICE}`);
  await output("devnet advance --to spawn");
  await output("devnet start-consumer 0");
  const [{ channels }] = (await json("devnet status")).chains;
  assert.deepEqual(channels.map(({ port, state }) => `${port} ${state}`).sort(), ["consumer open", "transfer open"]);
  await output("devnet check");
});

test("--denom names the coin of stake, deposits and fees, on any devnet", async () => {
  for (const flags of ["", "--poa", "--classic", "--as gaiad"]) {
    const { readFile, output } = await openDevnetTerminal(`--denom ufoo ${flags}`);
    assert.doesNotMatch(readFile("home/config/genesis.json"), /"stake"|uatom/, flags);
    assert.match(await output("query bank balances operator"), /denom: ufoo/);
  }
  assert.match(await openTerminal().failure("devnet init --denom 7"), /invalid denom: 7/);
  assert.match(await openTerminal().failure("devnet init --as gaiad --poa"), /gaiad has no proof of authority/);
});

test("a proposal passes although one validator cannot pay and another may not vote", async () => {
  const { json, send, output, writeFile } = await openGaia();
  const { validators } = await json("devnet status");
  const dave = validators.find(({ name }) => name === "dave").operator_address;
  await send(`staking delegate ${dave} 100000000uatom --from operator ${PRICE}`);
  await send(`staking unbond ${dave} 99999999uatom --from dave ${PRICE}`);
  await send(`bank send bob ${(await output("keys show operator -a")).trim()} 999999995500uatom ${PRICE}`);
  writeFile("proposal.json", proposalOf(REWARD_DENOM));
  const { proposal, voters, percent_of_stake, happenings } = await json("devnet pass proposal.json");
  assert.deepEqual([proposal.status, voters, percent_of_stake], ["passed", 3, 74]);
  assert.match(JSON.stringify(happenings), /could not vote: insufficient stake/);
});

test("an impersonated account must offer its fee, and the operator pays for governance", async () => {
  const { json, run, send, output } = await openGaia();
  const [alice, bob] = await Promise.all(
    ["alice", "bob"].map(async (name) => (await output(`keys show ${name} -a`)).trim()),
  );
  const withdrawal = `distribution set-withdraw-addr ${bob} --impersonate`;
  assert.match((await run(`tx ${withdrawal} ${alice} -y`)).stdout, /no fee coin provided/);
  await send(`${withdrawal} ${alice} ${PRICE}`);
  await send(`${withdrawal} gov`);
  assert.equal((await json("query bank balance operator uatom")).balance.amount, "999999995500");
});

test("devnet upgrade applies the plan for which the chain has halted", async () => {
  const { json, output, failure, writeFile } = await openGaia();
  const plan = { name: "v27", height: "30" };
  writeFile(
    "proposal.json",
    proposalOf({ "@type": "/cosmos.upgrade.v1beta1.MsgSoftwareUpgrade", authority: GOVERNANCE, plan }),
  );
  await output("devnet pass proposal.json");
  assert.match(await failure("devnet advance --blocks 40"), /UPGRADE "v27" NEEDED at height: 30/);
  assert.equal((await json("devnet upgrade")).height, "30");
  assert.equal((await json("devnet advance --blocks 1")).height, "31");
});

test("the library's devnet pays the price that its market has come to", async (t) => {
  const devnet = await Devnet.start({ as: "gaiad", set: ["app_state.feemarket.state.base_gas_price=1"] });
  t.after(() => devnet.close());
  const { address, send, query } = devnet.provider;
  const amount = [{ denom: "uatom", amount: 1n }];
  await send("operator", bank.Msg.send, { fromAddress: address("operator"), toAddress: address("bob"), amount });
  const { balance } = await query(bank.Query.balance, { address: address("operator"), denom: "uatom" });
  // One empty block has lowered the price by an eighth.
  assert.equal(1_000_000_000_000n - balance.amount, 8_750_000n + 1n);
});
