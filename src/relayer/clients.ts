import { Query as StakingQuery } from "#proto/cosmos/staking-query";
import { MsgCreateClient, MsgUpdateClient, Query } from "#proto/ibc/client";
import { ClientState, ConsensusState, Header } from "#proto/ibc/tendermint";
import type { Header as BlockHeader } from "#proto/tendermint/types";
import { query } from "../client/query.ts";
import { type Any, pack, unpack } from "../encoding/protobuf/any.ts";
import type { Duration, Time } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { consensusStateOf } from "../modules/ibc/client/consensus-states.ts";
import { usualClient } from "../modules/ibc/client/template.ts";
import { heightOf } from "../modules/ibc/height.ts";
import type { Node } from "../node/node.ts";
import { nextBlock, type Path, type RelayChain, type Side, submit, submitForId } from "./chain.ts";
import { headersUpTo, type Trust } from "./headers.ts";

/** Makes on `host` a client of the other chain, and gives its id. A chain without staking must be told its period. */
export async function createClient(host: RelayChain, followed: Node, unbonding?: Duration): Promise<string> {
  const header = await followed.header();
  const unbondingPeriod = unbonding ?? (await query(followed, StakingQuery.params, {})).params.unbondingTime;
  const client = {
    ...usualClient(),
    chainId: header.chainId,
    latestHeight: heightOf(header),
    trustingPeriod: (unbondingPeriod * 2n) / 3n,
    unbondingPeriod,
  };
  const message = pack(MsgCreateClient, {
    clientState: pack(ClientState, client),
    consensusState: pack(ConsensusState, consensusStateOf(header)),
    signer: host.signer.address,
  });
  return submitForId(host, message, "client_id");
}

/** As much of a side as it takes to read its client. */
type Hosted = { readonly chain: Pick<RelayChain, "node">; readonly clientId: string };

export async function trustOf({ chain: { node }, clientId }: Hosted): Promise<Trust> {
  const client = unpack(ClientState, (await query(node, Query.clientState, { clientId })).clientState);
  const reply = client && (await query(node, Query.consensusState, { clientId, ...client.latestHeight }));
  const consensus = unpack(ConsensusState, reply?.consensusState);
  if (!client || !consensus) throw new Error(`${clientId} is not a Tendermint light client`);
  return { client, consensus };
}

export const expiryOf = ({ client, consensus }: Trust): Time => consensus.timestamp + client.trustingPeriod;

/** "Active", "Expired" or "Frozen". */
export async function clientStatus({ chain, clientId }: Hosted): Promise<string> {
  return (await query(chain.node, Query.clientStatus, { clientId })).status;
}

/** `undefined` for a client that has expired or is frozen. */
export const liveTrustOf = async (side: Side): Promise<Trust | undefined> =>
  (await clientStatus(side)) === "Active" ? trustOf(side) : undefined;

export async function requireActive(side: Side): Promise<void> {
  const status = await clientStatus(side);
  if (status === "Active") return;
  const { chainId } = await side.chain.node.header();
  throw new ExplainedError(`the client ${side.clientId} on ${chainId} is ${status.toLowerCase()}`, [
    "Nothing can be proved to that chain until its governance replaces the client, with MsgRecoverClient.",
  ]);
}

/** The messages that bring the client at the path's end up to a header. */
export async function updatesUpTo({ from, to }: Path, header: BlockHeader): Promise<Any[]> {
  const trust = await trustOf(to);
  // A mempool judges a header by the time of its own last block, so a chain that has been idle needs a new one.
  const { time } = await to.chain.node.header();
  const drift = trust.client.maxClockDrift;
  if (header.time >= time + drift) await nextBlock(to.chain, header.time - drift / 2n);
  const headers = await headersUpTo(from.chain.node, trust, header.height);
  const [clientId, signer] = [to.clientId, to.chain.signer.address];
  return headers.map((step) => pack(MsgUpdateClient, { clientId, clientMessage: pack(Header, step), signer }));
}

/** Tells the client at the path's end of the other chain's latest block. */
export async function updateClient(path: Path): Promise<void> {
  const updates = await updatesUpTo(path, await path.from.chain.node.header());
  if (updates.length > 0) await submit(path.to.chain, updates);
}
