// The provider's messages, and what consumers send it.

import { Infraction } from "#proto/cosmos/staking";
import {
  MsgChannelCloseConfirm,
  MsgChannelCloseInit,
  MsgRecvPacket,
  MsgTimeout,
  MsgTimeoutOnClose,
} from "#proto/ibc/channel";
import { MsgTransfer } from "#proto/ibc/transfer";
import { Dec } from "../../src/encoding/dec.ts";
import { DAY, HOUR } from "../../src/encoding/time.ts";
import { state as ibc } from "../../src/modules/ibc/state.ts";
import { alice, bob, carol, dave, msg, olive, stake } from "../support/chains/chain.ts";
import { GOV, moduleAccount } from "../support/chains/governance.ts";
import { openChannel, sentPacket } from "../support/chains/ibc.ts";
import { changedOver, FAR, handshake, NEAR, report } from "../support/chains/linked-provider.ts";
import * as provider from "../support/chains/provider-chain.ts";
import { delegate, redelegate, undelegate } from "../support/chains/staking-chain.ts";
import { attack, doubleVote } from "../support/consumer-evidence.ts";
import { deputize } from "./governance.ts";

const { assign, create, initialization, optIn, optOut, SPARE_KEYS, shaping, update, VALIDATORS } = provider;
const [first, second, third] = SPARE_KEYS;
const penalties = (jailDuration) => ({
  infractionParameters: { downtime: { slashFraction: Dec.fromString("0.01"), jailDuration, tombstone: false } },
});

export function runConsumers(chain) {
  const lists = (who) => ({
    powerShapingParameters: shaping({ denylist: [who.valcons], prioritylist: [bob.valcons] }),
  });
  const starting = (fields) => ({ initializationParameters: initialization(fields) });
  const denoms = { allowlistedRewardDenoms: { denoms: [`ibc/${"AB".repeat(32)}`] } };
  chain.send(olive, create({ ...starting({ spawnTime: chain.time + DAY }), ...lists(carol), ...denoms }));
  chain.send(olive, update({ newChainId: "muon-1", ...lists(dave), ...penalties(HOUR), ...denoms }));
  for (const fields of [{}, { spawnTime: chain.time + HOUR }]) chain.send(olive, update(starting(fields)));
  chain.send(alice, optIn(alice, { consumerKey: provider.keyJson(first) }));
  for (const who of [bob, carol]) chain.send(who, optIn(who));
  chain.send(alice, assign(alice, second));
  chain.block({ after: HOUR });

  for (const key of [third, alice]) chain.send(alice, assign(alice, key));
  chain.refusal(bob, assign(bob, third));
  chain.send(bob, provider.setRate(bob, Dec.fromString("0.2")));
  chain.send(carol, optOut(carol));
  for (const jailDuration of [DAY, 2n * DAY]) chain.send(olive, update(penalties(jailDuration)));

  chain.send(olive, update({ newOwnerAddress: GOV }));
  const topN = (share) => update({ owner: GOV, powerShapingParameters: shaping({ topN: share }) });
  const decree = deputize(chain, topN(60));
  decree(topN(60));
  chain.send(dave, optOut(dave));
  decree(topN(0));
  decree(update({ owner: GOV, newOwnerAddress: olive.address }));
  chain.send(olive, provider.remove());
}

/** Bob's stake is on its way out by every road when the evidence comes. */
export function punishDoubleVotes(chain) {
  chain.launch();
  chain.send(olive, delegate(olive, bob, 9e6));
  for (const _ of ["one entry", "another"]) {
    chain.send(olive, undelegate(olive, bob, 1e6), redelegate(olive, bob, carol, 2e6));
  }
  chain.send(olive, undelegate(olive, carol, 1e4));
  chain.send(olive, doubleVote(bob));
  chain.refusal(olive, doubleVote(bob));
}

export function punishFork(chain) {
  chain.launch();
  chain.send(olive, attack(chain, VALIDATORS.slice(1), VALIDATORS.slice(0, -1)));
}

export function hearFromConsumer(chain) {
  handshake(changedOver({}, chain));
  report(chain, alice, { infraction: Infraction.DOUBLE_SIGN });
  for (const who of [dave, carol, bob]) report(chain, who);

  const [{ channelId }] = openChannel(chain.peer);
  for (const memo of ['{"provider":{"consumerId":"0"}}', "none"]) {
    const route = { sourcePort: "transfer", sourceChannel: channelId, timeoutTimestamp: chain.time + DAY };
    const parties = { sender: olive.address, receiver: moduleAccount("consumer_rewards_pool") };
    const sent = chain.peer.send(olive, msg(MsgTransfer, { ...route, ...parties, token: stake(4000), memo }));
    chain.relay(MsgRecvPacket, chain.arrivalOf(sentPacket(sent)));
  }
}

const change = (chain, key) => sentPacket(chain.block({ txs: [chain.sign(alice, [assign(alice, key)])] }));

/** The first change is answered, and the second is never delivered. */
export function loseConsumer(chain) {
  handshake(changedOver({}, chain));
  chain.carry(change(chain, first));
  const packet = change(chain, second);
  for (const _ of [1, 2, 3]) {
    for (const side of [chain, chain.peer]) side.block({ after: 10n * DAY });
    chain.update();
  }
  chain.relay(MsgTimeout, chain.timeoutOf(packet));
}

export function seeChannelClosed(chain) {
  handshake(changedOver({}, chain));
  const packet = change(chain, first);
  chain.peer.relay(MsgChannelCloseInit, FAR);
  chain.refuse(MsgChannelCloseInit, NEAR);
  chain.relay(MsgChannelCloseConfirm, { ...NEAR, ...chain.proofOf("proofInit", ibc.channels, FAR) });
  const lost = chain.timeoutOf(packet);
  chain.relay(MsgTimeoutOnClose, { ...lost, ...chain.proofOf("proofClose", ibc.channels, FAR, lost.proofHeight) });
}
