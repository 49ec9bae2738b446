// The next steps that are given both before signing and after a failure.

export const FIND_ID = "Find the right id with: icsd query provider list-consumer-chains";
export const NEW_KEY = "Give the consumer's node a key of its own: `icsd init NAME --home FOLDER` makes one.";
