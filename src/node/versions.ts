import { VersionInfo } from "#proto/cosmos/comet";
import manifest from "../../package.json" with { type: "json" };
import type { Sdk } from "../encoding/protobuf/descriptor.ts";

export const COMET_VERSION = "0.38.17";

/** What the daemon that icsd follows is built on. */
const FOLLOWED = {
  "0.50": { sdk: "v0.50.12", ibc: "v10.0.0" },
  "0.53": { sdk: "v0.53.4", ibc: "v10.5.0" },
};

/** A relayer looks among the Go modules to learn which protocols the chain speaks. */
export function versionInfo(followed: Sdk = "0.50"): VersionInfo {
  const { sdk, ibc } = FOLLOWED[followed];
  const modules = {
    "github.com/cometbft/cometbft": `v${COMET_VERSION}`,
    "github.com/cosmos/cosmos-sdk": sdk,
    "github.com/cosmos/ibc-go/v10": ibc,
  };
  return VersionInfo.create({
    name: manifest.name,
    appName: manifest.name,
    version: manifest.version,
    cosmosSdkVersion: sdk,
    buildDeps: Object.entries(modules).map(([path, version]) => ({ path, version, sum: "" })),
  });
}
