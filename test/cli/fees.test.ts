import assert from "node:assert/strict";
import { test } from "node:test";
import { lines } from "../support/cli/advice.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { addressOf } from "../support/devnets/network.ts";

const [ALICE, OPERATOR] = [addressOf("alice"), addressOf("operator")];
const openHub = () => openDevnetTerminal("--as gaiad --validators 1 --block-time 5s");
const feeOf = ({ tx }) => tx.auth_info.fee.amount;

const shortfall = (cause: string, price: string) =>
  lines(
    `The chain will refuse this: ${cause}.`,
    `  Pay with --gas-prices ${price}, or ask the chain each time with --gas-prices auto.`,
  );

test("a fee that the market would refuse is told before signing, and auto pays the market's price", async () => {
  const t = await openHub();
  await t.output("status");
  const send = `tx bank send operator ${ALICE} 1uatom`;
  const adviceOn = async (flags: string) => (await t.run(`${send} --generate-only ${flags}`)).stderr;
  const asked = "the fee market asks 1500uatom for 300000 gas";
  const causes = {
    "--gas 300000": `it has no fee, and ${asked}`,
    "--gas 300000 --fees 1499uatom": `its fee is 1499uatom, and ${asked}`,
    "--gas 300000 --gas-prices 1stake": `its fee is 300000stake, and ${asked}`,
    "--gas 300000 --fees 1stake,1500uatom": `its fee is 1stake,1500uatom, and ${asked}, as one coin`,
  };
  for (const [flags, cause] of Object.entries(causes))
    assert.equal(await adviceOn(flags), shortfall(cause, "0.005uatom"));
  for (const flags of ["--fees 1500uatom", "--gas-prices auto"])
    assert.equal(await adviceOn(`--gas 300000 ${flags}`), "");
  assert.match(await adviceOn("--gas auto --fees 1uatom"), /^gas estimate: (\d+)\n.* for \1 gas\./);

  t.writeFile("unsigned.json", await t.output(`${send} --gas 300000 --generate-only`));
  const signing = await t.run("tx sign unsigned.json --from operator");
  assert.equal(signing.stderr, shortfall(causes["--gas 300000"], "0.005uatom"));
  assert.deepEqual(feeOf(await t.send(`${send.slice(3)} --gas-prices auto`)), [{ denom: "uatom", amount: "4500" }]);
  assert.match(
    await t.failure(`${send} --gas-prices auto --offline -a 1 -s 1`),
    /cannot ask for gas prices in offline/,
  );
});

test("with no market, the price is the node's, in a denom that the payer holds", async () => {
  const t = await openDevnetTerminal("--validators 1");
  const send = `bank send operator ${ALICE} 1stake`;
  assert.deepEqual(feeOf(await t.send(`${send} --gas-prices auto`)), []);
  await t.output("config set app minimum-gas-prices 0.1photon,10stake");
  const { stderr } = await t.run(`tx ${send} --gas 100000 --generate-only`);
  assert.equal(
    stderr,
    shortfall("it has no fee, and the node asks 10000photon or 1000000stake for 100000 gas", "10stake"),
  );
  assert.deepEqual(feeOf(await t.send(`${send} --gas-prices auto`)), [{ denom: "stake", amount: "9000000" }]);
});

test("with a grant and an allowance, a hot key needs no coins", async () => {
  const t = await openHub();
  await t.output("keys add hot");
  const hot = (await t.output("keys show hot -a")).trim();
  const send = (line: string) => t.send(`${line} --gas-prices auto`);
  const limits = "--period 3600 --period-limit 5000uatom --allowed-messages /cosmos.authz.v1beta1.MsgExec";
  await send(`feegrant grant operator ${hot} ${limits} --expiration 2025-02-01T00:00:00Z`);
  await send(`authz grant ${hot} send --spend-limit 9uatom --from operator`);
  t.writeFile("unsigned.json", await t.output(`tx bank send ${OPERATOR} ${ALICE} 1uatom --generate-only`));
  const exec = `authz exec unsigned.json --from hot --fee-granter ${OPERATOR}`;
  const refusal = () => t.failure(`tx ${exec} --gas 900000 --gas-prices auto --wait -y`);

  await send(exec);
  const { allowance } = await t.json("query feegrant grant operator hot");
  assert.deepEqual(allowance.allowance.value.allowance.value.period_can_spend, [{ denom: "uatom", amount: "500" }]);
  assert.match(await refusal(), /The fee is more than the allowance has left/);
  // The period counts from the chain's time, and not from this machine's.
  await t.output("devnet advance --time 1h");
  await send(exec);
  assert.equal((await t.json("query feegrant grants-by-grantee hot")).allowances.length, 1);

  await send("feegrant revoke operator hot");
  await send("feegrant prune --from operator");
  assert.deepEqual(await t.json("query feegrant grants-by-granter operator"), { pagination: {} });
  assert.match(await refusal(), /has given the sender no allowance/);

  const faults = {
    "--period 60": "period limit was not set",
    "--period-limit 1uatom": "period clock was not set",
    "--period 9000 --period-limit 1uatom --expiration 2025-01-01T02:00:00Z":
      "period (9000) cannot reset after expiration (2025-01-01T02:00:00Z)",
  };
  for (const [flags, fault] of Object.entries(faults)) {
    assert.equal(await t.failure(`tx feegrant grant operator ${hot} ${flags}`), `Error: ${fault}\n`);
  }
});
