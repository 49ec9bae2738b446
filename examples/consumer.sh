#!/usr/bin/env bash
# Runs a consumer chain beside its provider, from its launch to its removal.
source "$(dirname "$0")/shell.sh"

consumer=home/consumers/0
next_epoch() { icsd devnet advance --to epoch; }

icsd devnet init --block-time 5s --validators 5 --quiet \
  --set app_state.provider.params.blocks_per_epoch=20 \
  --set app_state.provider.params.number_of_epochs_to_start_receiving_rewards=1
alice=$(quietly keys show alice --bech val -a)

say "Launch the chain, and run it. It sends the provider a share of its fees every 10 blocks."
write_consumer_file
icsd tx provider create-consumer consumer.json --from operator --gas 900000 -y
for validator in alice bob carol dave validator5; do icsd tx provider opt-in 0 --from $validator -y; done
icsd devnet advance --to spawn
icsd devnet start-consumer 0 \
  --set app_state.ccvconsumer.params.blocks_per_distribution_transmission=10 \
  --set 'app_state.ccvconsumer.params.reward_denoms=["stake"]'

say "A delegation on the provider changes power on the consumer"
icsd tx staking delegate "$alice" 50000000stake --from operator --gas 400000 -y
next_epoch

say "Bob replaces his key while the chain runs"
icsd tx provider assign-consensus-key 0 "$(quietly devnet consensus-key bob-2)" --from bob -y
next_epoch

say "Carol goes down on the consumer, and is jailed on the provider"
icsd devnet down carol --consumer 0
icsd devnet advance --blocks 110

say "Dave signs twice on the consumer, and is tombstoned on the provider"
icsd devnet double-sign dave --consumer 0
next_epoch

say "A fee paid on the consumer becomes a reward on the provider, once the owner allows its denom"
icsd tx bank send operator "$(quietly keys show alice -a --home $consumer)" 1stake --fees 4000000stake --home $consumer -y
icsd devnet advance --blocks 10
denom=ibc/$(quietly query ibc-transfer denom-hash transfer/channel-1/stake | sed 's/^hash: //')
echo "{ \"consumer_id\": \"0\", \"allowlisted_reward_denoms\": { \"denoms\": [\"$denom\"] } }" >rewards.json
icsd tx provider update-consumer rewards.json --from operator -y
icsd tx distribution withdraw-rewards "$alice" --from alice --gas 400000 -y
icsd query bank balance alice "$denom"

say "The owner removes the chain. The provider forgets it after the unbonding period."
icsd tx provider remove-consumer 0 --from operator -y
icsd devnet advance --time 22d
icsd devnet status
