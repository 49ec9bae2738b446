import type { Dec } from "../dec.ts";

/** A message in which any field, at any depth, may be left out. */
export type Sparse<T> = T extends Uint8Array | Dec | string | number | bigint | boolean | undefined
  ? T
  : T extends readonly (infer Item)[]
    ? readonly Sparse<Item>[]
    : { readonly [Name in keyof T]?: Sparse<T[Name]> };
