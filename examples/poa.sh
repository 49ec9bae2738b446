#!/usr/bin/env bash
# Runs a consumer on a provider that has no stake: an owner says who validates.
source "$(dirname "$0")/shell.sh"

count_signers() {
  local total
  total=$(quietly query comet-validator-set --home home/consumers/0 -o json | grep -o '"voting_power"' | wc -l)
  say "Validators on the consumer: $((total))"
}

icsd devnet init --poa --block-time 5s --quiet --set app_state.provider.params.blocks_per_epoch=10
icsd query poa owner

say "Launch a consumer with all four validators, and run it"
write_consumer_file
icsd tx provider create-consumer consumer.json --from operator --gas 900000 -y
for validator in alice bob carol dave; do icsd tx provider opt-in 0 --from $validator -y; done
icsd devnet advance --to spawn
icsd devnet start-consumer 0
count_signers

say "Only the owner can kick"
icsd tx poa kick dave --from alice --dry-run 2>&1 && exit 1
icsd tx poa kick dave --from operator -y

say "The consumer hears of it when the epoch ends"
icsd devnet advance --blocks 14
count_signers

say "Erin applies for the seat, is admitted, and opts in"
quietly keys add erin --no-backup >/dev/null
icsd tx bank send operator "$(quietly keys show erin -a)" 1000000stake -y
icsd tx poa submit-application erin "$(quietly devnet consensus-key erin)" --from erin -y
icsd tx poa approve-application erin --from operator -y
icsd tx provider opt-in 0 --from erin -y
icsd devnet advance --blocks 14
count_signers
icsd devnet status
