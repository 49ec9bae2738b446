import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgChannelCloseInit, MsgChannelOpenInit, MsgTimeout, Order } from "#proto/ibc/channel";
import { MsgTransfer, Query } from "#proto/ibc/transfer";
import { addressCodecs, moduleAddress } from "../../../src/crypto/address.ts";
import { fromUtf8 } from "../../../src/encoding/bytes.ts";
import { formatCoins } from "../../../src/encoding/coins.ts";
import { MINUTE } from "../../../src/encoding/time.ts";
import { escrowAddress } from "../../../src/modules/transfer/custody.ts";
import { localDenom, parseDenomPath } from "../../../src/modules/transfer/denom.ts";
import { alice, eventLines, FUNDS, msg, olive, stake } from "../../support/chains/chain.ts";
import {
  connectedChains,
  eventValue,
  openChannel,
  proposal,
  sentPacket,
  writtenAck,
} from "../../support/chains/ibc.ts";

const VOUCHER = localDenom(parseDenomPath("transfer/channel-1/stake"));
const { account } = addressCodecs("cosmos");

/** The channel is `channel-0` on the first chain and `channel-1` on the second, so that a mix-up of the two shows. */
function linked(options) {
  const [a, b] = connectedChains(options);
  b.relay(MsgChannelOpenInit, proposal());
  [a.end, b.end] = openChannel(a);
  return [a, b];
}

const transfer = (chain, token, fields = {}) =>
  msg(MsgTransfer, {
    ...{
      sourcePort: "transfer",
      sourceChannel: chain.end.channelId,
      token,
      timeoutTimestamp: chain.time + 5n * MINUTE,
    },
    ...{ sender: olive.address, receiver: olive.address, ...fields },
  });
const send = (chain, token, fields) => sentPacket(chain.send(olive, transfer(chain, token, fields)));
const holdings = (chain, address = olive.account) => formatCoins(chain.ctx.bank.allBalances(address));
const escrowed = (chain) => chain.query(Query.totalEscrowForDenom, { denom: "stake" }).amount.amount;

test("vouchers and escrow accounts have the names that they have on the Cosmos Hub and Osmosis", () => {
  assert.equal(
    localDenom(parseDenomPath("transfer/channel-0/uatom")),
    "ibc/27394FB092D2ECCD56123C74F36E4C1F926001CEADA9CA97EA622B25F41E5EB2",
  );
  assert.equal(
    account.format(escrowAddress({ portId: "transfer", channelId: "channel-141" })),
    "cosmos1x54ltnyg88k0ejmk8ytwrhd3ltm84xehrnlslf",
  );
});

test("a path's hops end where its name at home begins", () => {
  const paths = [
    "gamm/pool/1",
    "transfer/channel-1",
    "transfer/channel-1/gamm/pool/1",
    "a/channel-1/b/07-tendermint-0/c",
  ];
  assert.deepEqual(
    paths.map(parseDenomPath).map(({ trace, base }) => [trace.length, base]),
    [
      [0, "gamm/pool/1"],
      [0, "transfer/channel-1"],
      [1, "gamm/pool/1"],
      [2, "c"],
    ],
  );
});

test("tokens are escrowed for vouchers, and released when those come back", () => {
  const [a, b] = linked();
  const packet = send(a, stake(100), { memo: "<hi>" });
  assert.equal(
    fromUtf8(packet.data),
    `{"denom":"stake","amount":"100","sender":"${olive.address}","receiver":"${olive.address}","memo":"\\u003chi\\u003e"}`,
  );
  const { received, acknowledged } = a.carry(packet);
  assert.equal(fromUtf8(writtenAck(received)), '{"result":"AQ=="}');
  assert.equal(eventValue(acknowledged, "fungible_token_packet", "acknowledgement"), 'result:"\\001" ');
  assert.deepEqual([holdings(a, escrowAddress(a.end)), escrowed(a)], ["100stake", 100n]);
  assert.equal(holdings(b), `100${VOUCHER},${FUNDS}stake`);
  assert.equal(`ibc/${b.query(Query.denomHash, { trace: "transfer/channel-1/stake" }).hash}`, VOUCHER);
  assert.deepEqual(b.query(Query.denom, { hash: VOUCHER }).denom, { base: "stake", trace: [b.end] });

  b.carry(send(b, { denom: VOUCHER, amount: 2n ** 256n - 1n }));
  assert.deepEqual([holdings(a), holdings(b)], [`${FUNDS}stake`, `${FUNDS}stake`]);
  assert.deepEqual([escrowed(a), b.ctx.bank.supply(VOUCHER), a.violations(), b.violations()], [0n, 0n, [], []]);
});

test("a voucher that leaves by another channel is escrowed, and gains a hop", () => {
  const [a, b] = linked();
  a.carry(send(a, stake(5)));
  const [, other] = openChannel(a);
  b.carry(send(b, { denom: VOUCHER, amount: 5n }, { sourceChannel: other.channelId }));
  assert.equal(holdings(b, escrowAddress(other)), `5${VOUCHER}`);
  assert.deepEqual(a.query(Query.denoms).denoms, [parseDenomPath("transfer/channel-1/transfer/channel-1/stake")]);
});

test("a transfer that cannot be paid out is refunded", () => {
  const [a, b] = linked();
  const blocked = account.format(moduleAddress("fee_collector"));
  const cases = [
    ["nobody", 5, "failed to decode receiver address: nobody: invalid address"],
    [blocked, 2, `${blocked} is not allowed to receive funds: unauthorized`],
  ];
  for (const [receiver, code, reason] of cases) {
    const { received } = a.carry(send(a, stake(100), { receiver }));
    assert.equal(
      fromUtf8(writtenAck(received)),
      `{"error":"ABCI code: ${code}: error handling packet: see events for details"}`,
    );
    assert.equal(eventValue(received, "ibccallbackerror-fungible_token_packet", "ibccallbackerror-error"), reason);
    assert.deepEqual([holdings(a), escrowed(a), b.query(Query.denoms).denoms], [`${FUNDS}stake`, 0n, []]);
  }
});

test("a timeout refunds tokens from escrow, and vouchers by minting them again", () => {
  const [a, b] = linked();
  a.carry(send(a, stake(100)));
  const [there, back] = [send(a, stake(7)), send(b, { denom: VOUCHER, amount: 40n })];
  for (const chain of [a, b]) chain.block({ after: 10n * MINUTE });
  const { events } = a.relay(MsgTimeout, a.timeoutOf(there));
  b.relay(MsgTimeout, b.timeoutOf(back));
  assert.deepEqual([holdings(a), holdings(b)], [`${FUNDS - 100n}stake`, `100${VOUCHER},${FUNDS}stake`]);
  assert.equal(
    eventLines(events).at(-2),
    `timeout receiver=${olive.address} refund_tokens={"denom":{"base":"stake","trace":null},"amount":"7"} memo= msg_index=0`,
  );
});

test("the parameters can stop transfers in either direction", () => {
  const [a] = linked({ genesis: (state) => Object.assign(state.transfer.params, { receive_enabled: false }) });
  assert.match(fromUtf8(writtenAck(a.carry(send(a, stake(1))).received)), /ABCI code: 8/);
  const [c] = linked({ genesis: (state) => Object.assign(state.transfer.params, { send_enabled: false }) });
  assert.equal(c.refusal(olive, transfer(c, stake(1))), "fungible token transfers from this chain are disabled");
});

test("a faulty transfer is refused with its cause", () => {
  const [a] = linked();
  const cases = [
    [stake(0), {}, "0stake: invalid coins"],
    [{ denom: "ibc/abc", amount: 1n }, {}, "1ibc/abc: invalid coins"],
    [{ denom: VOUCHER, amount: 1n }, {}, `${VOUCHER.slice(4)}: denomination not found`],
    [stake(1), { receiver: " " }, "missing recipient address: invalid address"],
    [stake(1), { memo: "m".repeat(32_769) }, "memo must not exceed 32768 bytes: invalid memo"],
    [
      stake(1),
      { sourceChannel: "channel-9" },
      "send packet failed for source id: channel-9: counterparty not found for client: channel-9: counterparty not found",
    ],
    [
      stake(1),
      { timeoutTimestamp: 0n },
      "constructed packet failed basic validation: packet timeout height and packet timeout timestamp cannot both be 0: invalid packet",
    ],
  ];
  for (const [token, fields, refusal] of cases) {
    assert.equal(a.refusal(alice, transfer(a, token, { ...fields, sender: alice.address })), refusal);
  }
});

test("a transfer channel is unordered, speaks ics20-1, and cannot be closed by a user", () => {
  const [a] = linked();
  const refused = (step, id) => `channel ${step} callback failed for port ID: transfer, channel ID: channel-${id}`;
  assert.equal(
    a.refuse(MsgChannelOpenInit, proposal({ ordering: Order.ORDERED })),
    `${refused("open init", 1)}: expected ORDER_UNORDERED channel, got ORDER_ORDERED : invalid channel ordering`,
  );
  assert.equal(
    a.refuse(MsgChannelOpenInit, proposal({ version: "ics20-2" })),
    `${refused("open init", 1)}: expected one of [ics20-1], got ics20-2: invalid ICS20 version`,
  );
  assert.equal(
    a.refuse(MsgChannelCloseInit, a.end),
    `${refused("close init", 0)}: user cannot close channel: invalid request`,
  );
  assert.equal(
    a.refuse(MsgChannelOpenInit, proposal({ portId: "oracle" })),
    "route not found to portID: oracle: route not found",
  );
});
