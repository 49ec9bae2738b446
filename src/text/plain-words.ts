/** An enum value's name as people read it: `CONSUMER_PHASE_LAUNCHED` as "launched". */
export const plainWords = (name: string): string =>
  name
    .replace(/^(CONSUMER_PHASE|PROPOSAL_STATUS|STATE|ORDER)_/, "")
    .replaceAll("_", " ")
    .toLowerCase();
