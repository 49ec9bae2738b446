import { formatTime, type Time } from "../encoding/time.ts";
import type { Node } from "../node/node.ts";
import { clientStatus, expiryOf, trustOf } from "../relayer/clients.ts";
import { type Problem, problem } from "./problems.ts";
import { timeText } from "./words.ts";

export type LightClient = Awaited<ReturnType<typeof readLightClient>>;

/** `now` is the time on the host, which is the one that counts for the client's expiry. */
export async function readLightClient(node: Node, host: "provider" | "consumer", clientId: string, now: Time) {
  const side = { chain: { node }, clientId };
  const [trust, status] = await Promise.all([trustOf(side), clientStatus(side)]);
  const { chainId, trustingPeriod } = trust.client;
  return { id: clientId, host, status: status.toLowerCase(), expires: expiryOf(trust), chainId, trustingPeriod, now };
}

export const clientRow = ({ id, host, status, expires }: LightClient) => ({
  id,
  host,
  status,
  expires: formatTime(expires),
});

export function clientProblems(consumerId: string, client: LightClient): Problem[] {
  const { id, host, status, expires, trustingPeriod, now } = client;
  const subject = `The ${host}'s light client of the ${host === "provider" ? "consumer" : "provider"}, ${id},`;
  const remedy = `No packet reaches the ${host} until its governance replaces the client.`;
  if (status === "frozen") return [problem("client_frozen", consumerId, `${subject} is frozen. ${remedy}`)];
  if (status !== "active") {
    return [problem("client_expired", consumerId, `${subject} expired at ${timeText(expires, now)}. ${remedy}`)];
  }
  if ((expires - now) * 3n > trustingPeriod) return [];
  const message = `${subject} expires at ${timeText(expires, now)}, unless a relayer updates it.`;
  return [problem("client_expiring", consumerId, message)];
}
