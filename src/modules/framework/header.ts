import { Header } from "#proto/tendermint/types";
import type { BlockInfo } from "./context.ts";

/** As much of a block's header as an app is told, which is what historical info keeps. */
export const headerOf = ({ chainId, height, time, proposerAddress, nextValidatorsHash, appHash }: BlockInfo): Header =>
  Header.create({ chainId, height, time, proposerAddress, nextValidatorsHash, appHash });
