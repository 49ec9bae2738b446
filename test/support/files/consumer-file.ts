/** A consumer's parameters as its file has them, for a chain id that ends in -1. */
export const INITIALIZATION = {
  initial_height: { revision_number: 1, revision_height: 1 },
  spawn_time: "2099-01-01T00:00:00Z",
  unbonding_period: 1_728_000_000_000_000,
  ccv_timeout_period: 2_419_200_000_000_000,
  transfer_timeout_period: 1_800_000_000_000,
  consumer_redistribution_fraction: "0.75",
  blocks_per_distribution_transmission: 1000,
  historical_entries: 10_000,
};

/** The file of `create-consumer`. `changes` are to its initialization parameters. */
export const consumerFile = (changes: object, { chainId = "pion-1", name = "Pion" } = {}) => ({
  chain_id: chainId,
  metadata: { name, description: "A test chain", metadata: "{}" },
  initialization_parameters: { ...INITIALIZATION, ...changes },
});
