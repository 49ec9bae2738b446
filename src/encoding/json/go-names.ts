import type { MessageType } from "../protobuf/descriptor.ts";

/** The Go packages that are not called `types`, by the protobuf package's name. */
const PACKAGES: readonly (readonly [RegExp, string])[] = [
  [/^cosmos\.gov\.(\w+)$/, "$1"],
  [/^cosmos\.crypto\.(\w+)(?:\.v1)?$/, "$1"],
  [/^cosmos\.(?:\w+\.)?(authz|feegrant|ics23|node|query|signing|tx)\.v\w+$/, "$1"],
  [/^cosmos\.base\.tendermint\.v1beta1$/, "cmtservice"],
  [/^tendermint\.(crypto|p2p|version)$/, "$1"],
  [/^ibc\.lightclients\.(\w+)\.v1$/, "$1"],
];

/** What the reference's errors call a message: `types.MsgSend`, `tx.ModeInfo_Single`. */
export function goTypeName({ name }: MessageType<object>): string {
  const split = name.search(/\.[A-Z]/);
  const protoPackage = name.slice(0, split);
  const rule = PACKAGES.find(([pattern]) => pattern.test(protoPackage));
  return `${rule ? protoPackage.replace(...rule) : "types"}.${name.slice(split + 1).replaceAll(".", "_")}`;
}
