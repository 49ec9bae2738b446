#!/usr/bin/env bash
# Adds a consumer by vote under the classic protocol, and follows an unbonding that has to wait for it.
source "$(dirname "$0")/shell.sh"

icsd devnet init --classic --block-time 5s --quiet

say "Propose a consumer whose unbonding period, 25 days, is longer than the provider's 21"
cat >addition.json <<JSON
{
  "title": "Add Pion",
  "description": "An example consumer",
  "chain_id": "pion-1",
  "initial_height": { "revision_number": 1, "revision_height": 1 },
  "genesis_hash": "Z2VuZXNpcw==",
  "binary_hash": "YmluYXJ5",
  "spawn_time": "$(hours_ahead 72)",
  "unbonding_period": 2160000000000000,
  "ccv_timeout_period": 2419200000000000,
  "transfer_timeout_period": 1800000000000,
  "consumer_redistribution_fraction": "0.75",
  "blocks_per_distribution_transmission": 1000,
  "historical_entries": 10000,
  "deposit": "10000000stake"
}
JSON
icsd tx gov submit-legacy-proposal consumer-addition addition.json --from operator --gas 900000 -y
icsd tx gov vote 1 yes --from alice -y
icsd tx gov vote 1 yes --from bob -y
icsd devnet advance --time 2d
icsd query provider list-start-proposals

say "It launches with every validator, although none has opted in"
icsd devnet advance --to spawn
icsd devnet start-consumer pion-1

say "After 22 days the provider's own period is over, and Alice's stake still waits"
icsd tx staking unbond "$(quietly keys show alice --bech val -a)" 5000000stake --from alice --gas 400000 -y
icsd devnet advance --time 22d
icsd query provider unbonding-holds

say "On day 25 the consumer reports that the change has matured, and the stake is free"
icsd devnet advance --time 4d
icsd query provider unbonding-holds
icsd query staking unbonding-delegations "$(quietly keys show alice -a)"
