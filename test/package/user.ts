// A user's test, which is type-checked and run against the installed package.
import { bank, ChainError, Dec, Devnet, message, provider, staking } from "icsd";

function expect<T>(actual: T, expected: T): void {
  if (actual !== expected) throw new Error(`expected ${expected}, and got ${actual}`);
}

const DAY = 86_400_000_000_000n;
const devnet = await Devnet.start({ home: "library-home" });
const hub = devnet.provider;

const { response } = await hub.send("operator", provider.Msg.createConsumer, {
  submitter: hub.address("operator"),
  chainId: "pion-1",
  metadata: { name: "Pion", description: "A test chain", metadata: "{}" },
  initializationParameters: {
    initialHeight: { revisionNumber: 1n, revisionHeight: 1n },
    spawnTime: BigInt(Date.parse("2025-01-02")) * 1_000_000n,
    unbondingPeriod: 20n * DAY,
    ccvTimeoutPeriod: 28n * DAY,
    transferTimeoutPeriod: DAY,
    consumerRedistributionFraction: "0.75",
    blocksPerDistributionTransmission: 1000n,
    historicalEntries: 100n,
  },
});
const consumerId: string = response.consumerId;
const alice = { consumerId, signer: hub.address("alice"), providerAddr: hub.operatorAddress("alice") };
await hub.send("alice", provider.Msg.optIn, alice);
await hub.send("alice", provider.Msg.setConsumerCommissionRate, { ...alice, rate: Dec.fromString("0.2") });
await devnet.advance({ to: "spawn" });

const pion = await devnet.startConsumer(consumerId);
const { balance } = await pion.query(bank.Query.balance, { address: pion.address("alice"), denom: "stake" });
expect(typeof balance?.amount, "bigint");

const refusal = await hub.send("alice", provider.Msg.optOut, { ...alice, consumerId: "7" }).catch((error) => error);
expect(refusal instanceof ChainError, true);
expect((await hub.query(staking.Query.validators)).validators.length, 4);
expect((await devnet.serve()).rpc.startsWith("http://127.0.0.1:"), true);
await devnet.close();

// @ts-expect-error An amount is a bigint.
export const mistyped = () => message(bank.Msg.send, { amount: [{ denom: "stake", amount: "1" }] });
// @ts-expect-error The reply has no such field.
export const misread = async () => (await hub.query(provider.Query.queryParams)).parameters;
