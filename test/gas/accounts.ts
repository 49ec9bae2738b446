// Coins, vesting and grants.
import * as authz from "#proto/cosmos/authz";
import * as bank from "#proto/cosmos/bank";
import * as feegrant from "#proto/cosmos/feegrant";
import { AuthorizationType, StakeAuthorization } from "#proto/cosmos/staking";
import * as vesting from "#proto/cosmos/vesting";
import { DAY, SECOND } from "../../src/encoding/time.ts";
import { alice, bob, carol, msg, olive, person, stake } from "../support/chains/chain.ts";
import { delegate, undelegate } from "../support/chains/staking-chain.ts";

const payment = (to, amount) => ({ fromAddress: olive.address, toAddress: to.address, amount: [stake(amount)] });

export function moveCoins(chain) {
  const [erin, frank, grace, heidi, ivan] = ["erin", "frank", "grace", "heidi", "ivan"].map((name) => person(name));
  for (const to of [bob, erin]) chain.send(olive, msg(bank.MsgSend, payment(to, 1e10)));
  chain.refusal(olive, msg(bank.MsgSend, payment(bob, 1e15)));
  const outputs = [bob, ivan].map(({ address }) => ({ address, coins: [stake(2)] }));
  chain.send(olive, msg(bank.MsgMultiSend, { inputs: [{ address: olive.address, coins: [stake(4)] }], outputs }));

  const now = chain.time / SECOND;
  const vestingPeriods = [1n, 600n].map((length) => ({ length, amount: [stake(1e9)] }));
  chain.send(olive, msg(vesting.MsgCreateVestingAccount, { ...payment(frank, 1e9), endTime: now + 6000n }));
  chain.send(olive, msg(vesting.MsgCreatePermanentLockedAccount, payment(grace, 1e9)));
  chain.send(
    olive,
    msg(vesting.MsgCreatePeriodicVestingAccount, { ...payment(heidi, 0), startTime: now, vestingPeriods }),
  );
  chain.send(heidi, delegate(heidi, alice, 1e6));
  chain.send(heidi, undelegate(heidi, alice, 1e6));
}

export function useGrants(chain) {
  if (!chain.hasGrants) return;
  const [pair, expiration] = [{ granter: olive.address, grantee: bob.address }, chain.time + DAY];
  const grant = (type, terms, fields = {}) =>
    chain.send(olive, msg(authz.MsgGrant, { ...pair, grant: { authorization: msg(type, terms), ...fields } }));
  const use = (message) => chain.send(bob, msg(authz.MsgExec, { grantee: bob.address, msgs: [message] }));
  const revoke = (msgTypeUrl) => msg(authz.MsgRevoke, { ...pair, msgTypeUrl });

  const staking = {
    authorizationType: AuthorizationType.DELEGATE,
    allowList: { address: [carol.valoper, alice.valoper] },
  };
  for (const fields of [{}, { expiration }, { expiration }]) grant(StakeAuthorization, staking, fields);
  use(delegate(olive, alice, 5));
  grant(bank.SendAuthorization, { spendLimit: [stake(10)], allowList: [alice.address, carol.address] }, { expiration });
  for (const amount of [3, 7]) use(msg(bank.MsgSend, payment(carol, amount)));
  grant(StakeAuthorization, { ...staking, maxTokens: stake(9) }, { expiration: expiration + DAY });
  use(delegate(olive, carol, 5));
  chain.send(olive, revoke(delegate(olive, alice, 0).typeUrl));
  chain.refusal(olive, revoke(bank.MsgSend.typeUrl));

  const authorization = msg(authz.GenericAuthorization, { msg: bank.MsgSend.typeUrl });
  chain.send(olive, msg(authz.MsgGrant, { ...pair, grantee: person("judy").address, grant: { authorization } }));
}

export function payOthersFees(chain) {
  if (!chain.hasGrants) return;
  const pair = { granter: olive.address, grantee: person("erin").address };
  const allowance = msg(feegrant.BasicAllowance, { spendLimit: [stake(15_000_000)], expiration: chain.time + DAY });
  for (const { address: grantee } of [person("erin"), bob]) {
    chain.send(olive, msg(feegrant.MsgGrantAllowance, { granter: olive.address, grantee, allowance }));
  }
  chain.block({ txs: [chain.sign(bob, [delegate(bob, alice, 1)], { granter: olive.address })] });
  chain.send(olive, msg(feegrant.MsgRevokeAllowance, pair));
  chain.block({ after: DAY, txs: [chain.sign(olive, [msg(feegrant.MsgPruneAllowances, { pruner: olive.address })])] });
}
