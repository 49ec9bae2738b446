import { openDevnetTerminal } from "./devnet.ts";
import { addressOf, operatorAddressOf } from "./network.ts";

/** A home whose consumer 0 runs and takes transactions. An epoch has 5 blocks. */
export async function openRunningHome() {
  const terminal = await openDevnetTerminal("--block-time 5s --set app_state.provider.params.blocks_per_epoch=5");
  const { send, output } = terminal;
  await terminal.createConsumer("2025-01-02T00:00:00Z");
  for (const name of ["alice", "bob"]) await send(`provider opt-in 0 --from ${name}`);
  await output("devnet advance --to spawn");
  await output("devnet start-consumer 0");
  await send(`staking delegate ${operatorAddressOf("alice")} 1000000stake --from operator`);
  await output("devnet advance --blocks 6");
  return terminal;
}

/** What follows `tx` in a payment on the provider, or on consumer 0 of this home. */
export const payment = (from: string, amount: number, consumerOf?: string): string =>
  consumerOf === undefined
    ? `bank send ${from} ${addressOf("erin")} ${amount}stake`
    : `bank send ${from} ${addressOf("erin", "consumer")} ${amount}stake --home ${consumerOf}/consumers/0`;
