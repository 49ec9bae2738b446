import { Version } from "#proto/ibc/connection";
import { isBlank } from "../../../encoding/blank.ts";
import { formatProtoText } from "../../../encoding/protobuf/text.ts";
import { connectionErrors as errors } from "../errors.ts";

/** The one version of the protocol. Its features are the channel orderings that a connection permits. */
export const IBC_VERSION: Version = { identifier: "1", features: ["ORDER_ORDERED", "ORDER_UNORDERED"] };

const MAX_FEATURES = 100;

export const formatVersion = (version: Version): string => formatProtoText(Version, version);
export const formatVersions = (versions: readonly Version[]): string => `[${versions.map(formatVersion).join(" ")}]`;

export function validateVersion(version: Version | undefined): Version {
  if (!version) throw errors.invalidVersion("version cannot be nil");
  if (isBlank(version.identifier)) throw errors.invalidVersion("version identifier cannot be blank");
  if (version.features.length > MAX_FEATURES) {
    throw errors.invalidVersion(`features length must not exceed ${MAX_FEATURES} items`);
  }
  const blank = version.features.findIndex(isBlank);
  if (blank >= 0) throw errors.invalidVersion(`feature cannot be blank, index ${blank}`);
  return version;
}

const featuresOf = (versions: readonly Version[], identifier: string): readonly string[] =>
  versions.find((version) => version.identifier === identifier)?.features ?? [];

export const isAmong = (offered: readonly Version[], { identifier, features }: Version): boolean =>
  features.length > 0 && features.every((feature) => featuresOf(offered, identifier).includes(feature));

/** Our version, with those of its features that the other chain offers too. */
export function pickVersion(offered: readonly Version[]): Version {
  const { identifier } = IBC_VERSION;
  const features = IBC_VERSION.features.filter((feature) => featuresOf(offered, identifier).includes(feature));
  if (features.length > 0) return { identifier, features };
  throw errors.negotiationFailed(
    `failed to find a matching counterparty version (${formatVersions(offered)}) ` +
      `from the supported version list (${formatVersions([IBC_VERSION])})`,
  );
}
