// Each step finds its work in the two chains' state, so any process can take up where another left off.
import { type Path, reversed } from "./chain.ts";
import { type ChannelPair, type ChannelTerms, channelsOf, handshakeErrands, proposeChannel } from "./channels.ts";
import { requireActive } from "./clients.ts";
import { connectionErrands, proposeConnection } from "./connections.ts";
import { deliver, type Errand } from "./delivery.ts";
import { type Ends, outcomeErrands, packetErrands } from "./packets.ts";

/** Picks the channels to serve, by their end on the path's first chain. */
type ChannelFilter = (end: ChannelPair["near"]) => boolean;

/** A chain may send in every block, the relayer's own included, so there may be no last packet to wait for. */
const PACKET_ROUNDS = 2;

/** Works along the path and then back, until neither way gets further. Only then is a refusal that still stands thrown. */
async function shuttle(path: Path, errandsOf: (leg: Path, round: number) => Promise<Errand[]>): Promise<void> {
  const refusals = new Map<Path, readonly unknown[]>();
  async function progresses(leg: Path, round: number): Promise<boolean> {
    refusals.delete(leg);
    try {
      const errands = await errandsOf(leg, round);
      if (errands.length === 0) return false;
      await requireActive(leg.to);
      const refused = await deliver(leg, errands);
      refusals.set(leg, refused);
      return refused.length < errands.length;
    } catch (error) {
      refusals.set(leg, [error]);
      return false;
    }
  }

  const back = reversed(path);
  for (let turn = 0, idle = 0; idle < 2; turn++) {
    idle = (await progresses(turn % 2 === 0 ? path : back, Math.floor(turn / 2))) ? 0 : idle + 1;
  }
  const standing = [...refusals.values()].flat();
  if (standing.length > 0) throw standing[0];
}

/** Finishes every handshake that either chain has begun, to open a connection or to open or close a channel. */
export function finishHandshakes(path: Path): Promise<void> {
  return shuttle(path, async (leg) => [
    ...(await connectionErrands(leg)),
    ...(await channelsOf(leg)).flatMap(handshakeErrands),
  ]);
}

/** What a path's first chain has for the other: acknowledgements and timeouts, and its own packets if they are wanted. */
async function mailOf(path: Path, isServed: (ends: Ends) => boolean, withPackets: boolean): Promise<Errand[]> {
  const errands: Errand[] = [];
  for (const { near, far } of await channelsOf(path)) {
    if (!far || !isServed({ near, far })) continue;
    errands.push(...(await outcomeErrands(path, { near, far })));
    if (withPackets) errands.push(...(await packetErrands(path, { near, far })));
  }
  return errands;
}

/** Carries packets both ways, then their acknowledgements and timeouts. */
export function relayPackets(path: Path, isServed: ChannelFilter = () => true, rounds = PACKET_ROUNDS): Promise<void> {
  return shuttle(path, (leg, round) =>
    mailOf(leg, ({ near, far }) => isServed(leg === path ? near : far), round < rounds),
  );
}

/** One delivery along the path. Nothing comes back, not even its acknowledgements. */
export function carryPackets(path: Path): Promise<void> {
  return shuttle(path, async (leg, round) => (leg === path && round === 0 ? mailOf(leg, () => true, true) : []));
}

/** Gives the connection's id on the path's first chain. */
export async function openConnection(path: Path): Promise<string> {
  const connectionId = await proposeConnection(path);
  await shuttle(path, connectionErrands);
  return connectionId;
}

/** Gives the channel's id on the path's first chain. A channel that a chain begins in answer is left as it is. */
export async function openChannel(path: Path, terms: ChannelTerms): Promise<string> {
  const channelId = await proposeChannel(path.from.chain, terms);
  await shuttle(path, async (leg) => {
    const isOurs = ({ near }: ChannelPair) => (leg === path ? near : near.counterparty).channelId === channelId;
    return (await channelsOf(leg)).filter(isOurs).flatMap(handshakeErrands);
  });
  return channelId;
}
