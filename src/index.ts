// What `import ... from "icsd"` gives. Nothing here may be removed or narrowed once it is released.

export { Dec } from "./encoding/dec.ts";
export { ChainError } from "./errors/chain-error.ts";
export type { Chain } from "./library/chain.ts";
export { createProviderAminoConverters, encodeObject, providerTypes } from "./library/cosmjs.ts";
export { Devnet, type DevnetOptions } from "./library/devnet.ts";
export { message } from "./library/messages.ts";
export * from "./library/modules.ts";
