# Sourced by the examples: a scratch home and working folder, and an `icsd` that shows each command as it runs.
set -euo pipefail

program=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/bin/run.js
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# A variable such as ICSD_NODE would send the example's transactions to a real chain.
unset "${!ICSD_@}"
export ICSD_HOME=$scratch/home

# Runs icsd without showing the command, for `$(...)`.
quietly() { node "$program" "$@"; }

icsd() {
  local word line='$ icsd'
  for word; do
    if [[ $word =~ ^[[:alnum:]_./=:-]+$ ]]; then line+=" $word"; else line+=" '$word'"; fi
  done
  printf '\n%s\n' "$line"
  quietly "$@"
}

say() { printf '\n# %s\n' "$*"; }

# The chain's time, this many hours from its latest block.
hours_ahead() {
  quietly devnet status -o json |
    node -p 'new Date(Date.parse(JSON.parse(fs.readFileSync(0)).time) + process.argv[1] * 3600e3).toISOString()' "$1"
}

# A consumer's file. Periods are in nanoseconds, as gaiad takes them.
write_consumer_file() {
  cat >consumer.json <<JSON
{
  "chain_id": "pion-1",
  "metadata": { "name": "Pion", "description": "An example consumer", "metadata": "{}" },
  "initialization_parameters": {
    "initial_height": { "revision_number": 1, "revision_height": 1 },
    "spawn_time": "$(hours_ahead 24)",
    "unbonding_period": 1728000000000000,
    "ccv_timeout_period": 2419200000000000,
    "transfer_timeout_period": 1800000000000,
    "consumer_redistribution_fraction": "0.75",
    "blocks_per_distribution_transmission": 1000,
    "historical_entries": 10000
  }
}
JSON
}
