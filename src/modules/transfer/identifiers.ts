/** The name of the module, of its account and of its port. */
export const TRANSFER = "transfer";

export const TRANSFER_VERSION = "ics20-1";
