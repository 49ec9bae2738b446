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
];

export const causesIn = (log: string): string[] => CAUSES.flatMap(([words, hints]) => (words.test(log) ? hints : []));
