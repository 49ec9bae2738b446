// Clients, connections, channels and transfers, with a chain that is no consumer.
import * as channel from "#proto/ibc/channel";
import { MsgCreateClient, MsgRecoverClient, MsgSubmitMisbehaviour, MsgUpdateClient } from "#proto/ibc/client";
import { Header, Misbehaviour } from "#proto/ibc/tendermint";
import { MsgTransfer } from "#proto/ibc/transfer";
import { sha256 } from "../../src/crypto/hash.ts";
import { pack } from "../../src/encoding/protobuf/any.ts";
import { DAY, MINUTE, SECOND } from "../../src/encoding/time.ts";
import { localDenom, parseDenomPath } from "../../src/modules/transfer/denom.ts";
import { msg, olive, stake } from "../support/chains/chain.ts";
import { GOV } from "../support/chains/governance.ts";
import { CLIENT, connect, IbcChain, openChannel, sentPacket } from "../support/chains/ibc.ts";
import { deputize } from "./governance.ts";

const VOUCHER = localDenom(parseDenomPath("transfer/channel-0/stake"));
const EVERYTHING = 2n ** 256n - 1n;

function meetPeer(chain) {
  const peer = new IbcChain({ chainId: "beta", validators: { alice: 1e8 }, time: chain.time });
  [chain.peer, peer.peer] = [peer, chain];
  for (const side of [chain, peer]) side.relay(MsgCreateClient, side.clientOf());
  return peer;
}

function send(chain, token, fields = {}) {
  const route = { sourcePort: "transfer", sourceChannel: "channel-0", timeoutTimestamp: chain.time + DAY };
  const parties = { sender: olive.address, receiver: olive.address };
  return sentPacket(chain.send(olive, msg(MsgTransfer, { ...route, ...parties, token, ...fields })));
}

export function transferTokens(chain) {
  const peer = meetPeer(chain);
  connect(chain, peer);
  openChannel(chain);
  for (const _ of ["new voucher", "known voucher"]) peer.carry(send(peer, stake(70)));
  peer.carry(send(peer, stake(1), { receiver: "nobody" }));
  for (const token of [stake(50), { denom: VOUCHER, amount: 5n }]) {
    chain.carry(send(chain, token));
    chain.carry(send(chain, token, { receiver: "nobody" }));
    const late = send(chain, token, { timeoutTimestamp: peer.time + MINUTE });
    for (const side of [chain, peer]) side.block({ after: 2n * MINUTE });
    chain.relay(channel.MsgTimeout, chain.timeoutOf(late));
  }
  const arrival = chain.arrivalOf(send(peer, { denom: VOUCHER, amount: 50n }));
  for (const _ of ["first", "repeated"]) chain.relay(channel.MsgRecvPacket, arrival);
  send(chain, { denom: VOUCHER, amount: EVERYTHING });
}

export function waitOutDelay(chain) {
  const peer = meetPeer(chain);
  connect(peer, chain, SECOND);
  openChannel(peer);
  chain.relay(channel.MsgRecvPacket, chain.arrivalOf(send(peer, stake(1))));
}

export function tendClients(chain) {
  const recovery = msg(MsgRecoverClient, {
    subjectClientId: CLIENT,
    substituteClientId: "07-tendermint-1",
    signer: GOV,
  });
  const decree = deputize(chain, recovery);
  const peer = meetPeer(chain);
  const [earlier, later] = [chain.headerOf(), chain.headerOf()];
  for (const header of [later, earlier, earlier]) {
    chain.relay(MsgUpdateClient, { clientId: CLIENT, clientMessage: pack(Header, header) });
  }
  const block = peer.seal();
  const [header1, header2] = ["a", "b"].map((state) => chain.headerOf({ ...block, appHash: sha256(state) }));
  for (const rival of [header1, header2]) {
    const misbehaviour = msg(Misbehaviour, { clientId: CLIENT, header1, header2: rival });
    chain.relay(MsgSubmitMisbehaviour, { clientId: CLIENT, misbehaviour });
  }
  chain.relay(MsgCreateClient, chain.clientOf());
  decree(recovery);
}
