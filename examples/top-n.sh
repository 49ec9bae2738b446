#!/usr/bin/env bash
# Takes a chain from registration to Top N by vote, goes back, and does it again with another N.
source "$(dirname "$0")/shell.sh"

governance=cosmos10d07y265gmmuvt4z0w9aw880jnsr700j6zn9kn

from_registration_to_top() {
  say "Register the chain, and hand it to governance: only governance may own a Top N chain"
  write_consumer_file
  icsd tx provider create-consumer consumer.json --from operator --gas 900000 -y
  echo "{ \"consumer_id\": \"0\", \"new_owner_address\": \"$governance\" }" >handover.json
  icsd tx provider update-consumer handover.json --from operator -y
  icsd tx provider opt-in 0 --from alice -y
  icsd devnet advance --to spawn

  say "Vote it into the Top $1"
  cat >proposal.json <<JSON
{
  "title": "Make Pion a Top $1 chain",
  "summary": "The validators with the top $1% of the stake must run it.",
  "messages": [{
    "@type": "/interchain_security.ccv.provider.v1.MsgUpdateConsumer",
    "owner": "$governance",
    "consumer_id": "0",
    "power_shaping_parameters": { "top_N": $1 }
  }]
}
JSON
  icsd devnet pass proposal.json

  say "At the epoch's end, those validators are opted in"
  icsd devnet advance --to epoch
  icsd query provider consumer-opted-in-validators 0
  icsd devnet status
}

icsd devnet init --block-time 5s --quiet
icsd tx staking delegate "$(quietly keys show alice --bech val -a)" 300000000stake --from alice --gas 400000 -y
icsd devnet snapshot start
from_registration_to_top 95

say "Go back, and try a smaller N"
icsd devnet revert start
from_registration_to_top 50
