#!/usr/bin/env bash
# Onboards a consumer chain on a scratch devnet: registration, opt-in, a key of its own, and launch.
source "$(dirname "$0")/shell.sh"

say "A provider chain with four validators and an operator"
icsd devnet init --quiet

say "The operator registers a chain that spawns in a day"
write_consumer_file
cat consumer.json
icsd tx provider create-consumer consumer.json --from operator --gas 900000 -y

say "Where create-consumer would register a second one, apply finds that the chain matches the file"
icsd consumer apply consumer.json --from operator -y

say "Alice opts in, and assigns the key of her node on the consumer"
quietly init alice --home consumer-node >/dev/null 2>&1
icsd tx provider opt-in 0 --from alice -y
icsd tx provider assign-consensus-key 0 "$(quietly comet show-validator --home consumer-node)" --from alice -y

say "A day passes"
icsd consumer wait 0 --for launched
icsd query provider list-consumer-chains

say "The provider knows Alice by the consumer's key, $(quietly comet show-address --home consumer-node)"
icsd query provider validator-consumer-key 0 "$(quietly comet show-address)"
icsd devnet status
