import type { Height } from "#proto/ibc/client";
import { parseUint64 } from "../../encoding/integer.ts";
import { readUint64 } from "../../encoding/strconv.ts";
import { failingAs, Panic } from "../../errors/chain-error.ts";
import { ascending } from "../../structures/order.ts";
import type { Context } from "../framework/context.ts";
import { ibcErrors } from "./errors.ts";

export const ZERO_HEIGHT: Height = { revisionNumber: 0n, revisionHeight: 0n };

const REVISION = /^(.*[^\n-]-)([1-9]\d*)$/;

/** The number that ends a chain id such as `cosmoshub-4`, and 0 where there is none. */
export function revisionOf(chainId: string): bigint {
  const revision = parseUint64(REVISION.exec(chainId)?.[2] ?? "0");
  if (revision === undefined) {
    throw new Panic(`regex allowed non-number value as last split element for chainID: ${chainId}`);
  }
  return revision;
}

/** A chain id that ends in no revision stays as it is. */
export const withRevision = (chainId: string, revision: bigint): string =>
  chainId.replace(REVISION, (_, name) => `${name}${revision}`);

/** The height of a block, or of its header. */
export const heightOf = ({ chainId, height }: { readonly chainId: string; readonly height: bigint }): Height => ({
  revisionNumber: revisionOf(chainId),
  revisionHeight: height,
});

export const ownHeight = (ctx: Context): Height => heightOf(ctx.block);

export const compareHeights = (a: Height, b: Height): number =>
  ascending(a.revisionNumber, b.revisionNumber) || ascending(a.revisionHeight, b.revisionHeight);

export const isZeroHeight = (height: Height): boolean => compareHeights(height, ZERO_HEIGHT) === 0;

export const formatHeight = (height: Height): string => `${height.revisionNumber}-${height.revisionHeight}`;

/** `{1 20}`: a few of the reference's errors show a height so. */
export const formatHeightFields = (height: Height): string => `{${height.revisionNumber} ${height.revisionHeight}}`;

const parsePart = (text: string, name: string): bigint =>
  failingAs(ibcErrors.invalidHeight, `invalid ${name}. parse err`, () => readUint64(text));

export function parseHeight(text: string): Height {
  const [revision = "", height, ...rest] = text.split("-");
  if (height === undefined || rest.length > 0) {
    throw ibcErrors.invalidHeight(`expected height string format: {revision}-{height}. Got: ${text}`);
  }
  return {
    revisionNumber: parsePart(revision, "revision number"),
    revisionHeight: parsePart(height, "revision height"),
  };
}
