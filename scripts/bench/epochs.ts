import { validatorNames } from "../../src/devnet/keys/members.ts";
import { DAY, parseTime } from "../../src/encoding/time.ts";
import { Devnet, provider } from "../../src/index.ts";
import type { Finding } from "./scaling.ts";

const EPOCHS = 200;

const initializationParameters = {
  initialHeight: { revisionNumber: 1n, revisionHeight: 1n },
  spawnTime: parseTime("2025-02-01T00:00:00Z"),
  unbondingPeriod: 20n * DAY,
  ccvTimeoutPeriod: 28n * DAY,
  transferTimeoutPeriod: DAY,
  consumerRedistributionFraction: "0.75",
  blocksPerDistributionTransmission: 1000n,
  historicalEntries: 100n,
};

/** In milliseconds, with every validator on every consumer and an epoch a block. */
async function epochTime(validators: number, consumers: number): Promise<number> {
  const devnet = await Devnet.start({ validators, set: ["app_state.provider.params.blocks_per_epoch=1"] });
  const hub = devnet.provider;
  for (let count = 0; count < consumers; count++) {
    const metadata = { name: "Pion", description: "A test chain", metadata: "{}" };
    const fields = { submitter: hub.address("operator"), chainId: "pion-1", metadata, initializationParameters };
    const { consumerId } = (await hub.send("operator", provider.Msg.createConsumer, fields)).response;
    for (const name of validatorNames(validators)) {
      const validator = { signer: hub.address(name), providerAddr: hub.operatorAddress(name) };
      await hub.send(name, provider.Msg.optIn, { consumerId, ...validator });
    }
  }
  await devnet.advance({ to: "spawn" });
  await devnet.advance({ blocks: EPOCHS });
  const start = performance.now();
  await devnet.advance({ blocks: EPOCHS });
  const elapsed = performance.now() - start;
  await devnet.close();
  return elapsed / EPOCHS;
}

export async function epochGrowth(): Promise<Finding> {
  const [small, large] = [await epochTime(20, 5), await epochTime(50, 20)];
  return ["An epoch, with ten times the validators x consumers", `${(large / small).toFixed(2)} times`, "10 at most"];
}
