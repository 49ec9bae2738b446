// Refusals that are known by their words: their codes are shared with others, or are lost in a simulation.

const CAUSES: readonly (readonly [RegExp, readonly string[]])[] = [
  [
    /MsgCreateConsumer is disabled/,
    [
      "From v27, Gaia takes no new consumer chain from anyone. The file and the signer are not at fault.",
      "Use a provider that takes them. To rehearse on Gaia v26: icsd devnet init --as gaiad",
    ],
  ],
  [
    /unordered transactions are not enabled|"\*tx\.TxBody": \{TagNum: [45],/,
    ["This chain takes no unordered transactions. Make it again without --unordered and --timeout-duration."],
  ],
  [
    /fee-grant not found/,
    ["The --fee-granter has given the sender no allowance. See: icsd query feegrant grants-by-grantee ADDRESS"],
  ],
  [
    /tx contains unsupported message types/,
    [
      "This consumer still waits for its first validator change from the provider, and takes only IBC messages until then.",
      "That needs an open channel, a change of power or key on the provider, the end of an epoch, and a relayer.",
    ],
  ],
  [
    /message types from unsupported modules/,
    ["A consumer takes no slashing or evidence messages. Send it to the provider."],
  ],
  [
    /cannot create a validator with a consensus key that is already in use/,
    ["A validator has assigned this key on a consumer. Give the new one a key that no node has used."],
  ],
  [/proposal (title|summary) cannot be empty/, ["Give the proposal both a title and a summary."]],
];

export const causesIn = (log: string): string[] => CAUSES.flatMap(([words, hints]) => (words.test(log) ? hints : []));
