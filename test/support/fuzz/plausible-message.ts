// Messages that are mostly right for a chain, so that they get past its first checks to the rules behind them.
import { PubKey } from "#proto/cosmos/crypto/ed25519";
import { ConsensusParams } from "#proto/tendermint/types";
import { moduleAddress } from "../../../src/crypto/address.ts";
import { toBase64 } from "../../../src/encoding/bytes.ts";
import { Dec } from "../../../src/encoding/dec.ts";
import { fitsInt } from "../../../src/encoding/integer.ts";
import { Any, pack } from "../../../src/encoding/protobuf/any.ts";
import { findType } from "../../../src/encoding/protobuf/registry.ts";
import { DAY, HOUR, LAST_TIME, ZERO_TIME } from "../../../src/encoding/time.ts";
import { addressOf, operatorAddressOf } from "../devnets/network.ts";
import type { Dice } from "./dice.ts";
import { mutatedBytes, mutatedText, ODD_TEXTS } from "./mutations.ts";

const INT64_EDGES = [0n, -1n, 2n ** 31n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)];
const EDGES = {
  string: ODD_TEXTS,
  bytes: [0, 1, 33, 300].map((length) => Buffer.alloc(length, 0xff)),
  int32: [0, -1, 2 ** 31 - 1],
  uint32: [0, 49, 101, 2 ** 32 - 1],
  enum: [0, 99, -1],
  int64: INT64_EDGES,
  duration: INT64_EDGES,
  uint64: [0n, 2n ** 53n + 1n, 2n ** 63n, 2n ** 64n - 1n],
  int: [0n, -1n, 2n ** 63n, 2n ** 255n, 2n ** 256n - 1n],
  dec: [0n, 1n, -1n, 10n ** 18n, 10n ** 18n + 1n, 10n ** 70n].map(Dec.fromAtomics),
  timestamp: [ZERO_TIME, 0n, LAST_TIME],
};

/** A value close to a good one, where limits lie. */
function nudged(dice: Dice, { kind }, value) {
  if (kind === "bool") return !value;
  if (kind === "string") return dice.pick([mutatedText(dice, value), value.toUpperCase(), `${value} `, `0${value}`]);
  if (kind === "bytes") return mutatedBytes(dice, value);
  if (kind === "dec") return Dec.fromAtomics(nudged(dice, { kind: "int" }, value.atomics));
  const exact = BigInt(value);
  const near = dice.pick([exact + 1n, exact - 1n, exact * 2n, exact / 2n, exact * 1000n, exact / 1000n]);
  if (kind === "int") return fitsInt(near) ? near : value;
  if (kind === "timestamp") return near > LAST_TIME || near < ZERO_TIME ? value : near;
  const fitted = (kind.startsWith("u") ? BigInt.asUintN : BigInt.asIntN)(typeof value === "number" ? 32 : 64, near);
  return typeof value === "number" ? Number(fitted) : fitted;
}

export const routesOf = (app, kind: "messages" | "queries") =>
  app.blueprint.modules.flatMap((module) => (module[kind] ?? []).map(({ method }) => method));

/** The messages within a value, by type. */
function gather(examples, type, value): void {
  if (type === Any) {
    const inner = findType(value.typeUrl);
    if (inner) gather(examples, inner, inner.decode(value.value));
    return;
  }
  examples.set(type, [...(examples.get(type) ?? []), value].slice(-5));
  for (const field of type.fields.filter(({ kind }) => kind === "message")) {
    for (const item of [value[field.property] ?? []].flat()) gather(examples, field.type, item);
  }
}

/** What the chain's own queries answer is the best source of values that it takes. */
function examplesOf(app) {
  const examples = new Map();
  for (const { path, request, response } of routesOf(app, "queries")) {
    const data = request.encode(request.create({ consumerId: "0" }));
    const { code, value } = app.query({ path, data, height: 0n, prove: false });
    if (code === 0) gather(examples, response, response.decode(value));
  }
  examples.delete(ConsensusParams);
  return examples;
}

/** For each module that governance sets, the message that sets the parameters that it has now. */
export function parameterMessages(app): Any[] {
  const [examples, authority] = [examplesOf(app), app.view().addresses.account.format(moduleAddress("gov"))];
  const current = (field) => [field.property, field.signer ? authority : examples.get(field.type)?.at(-1)];
  return routesOf(app, "messages")
    .map(({ request }) => request)
    .filter(({ name }) => name.endsWith(".MsgUpdateParams") && !name.startsWith("icsd.poa"))
    .map((type) => pack(type, Object.fromEntries(type.fields.map(current))));
}

/** `messageOf` makes a message from nothing, and `mutated` changes one value somewhere in a packed one. */
export function plausibleMessages(app, dice: Dice) {
  const { addresses, block } = app.view();
  const [examples, messages] = [examplesOf(app), routesOf(app, "messages")];
  const someone = () => dice.pick(["alice", "alice", "bob", "operator"]);
  const account = (name: string) => addressOf(name, app.blueprint.prefix);
  const operator = (name: string) => addresses.operator.format(addresses.account.parse(account(name)));
  const texts: [RegExp, (name: string) => string][] = [
    [/^authority$/, () => addresses.account.format(moduleAddress("gov"))],
    [/^(owner|submitter)$/, () => account("operator")],
    [/^provider_addr$/, operatorAddressOf],
    [/validator_(src_|dst_)?addr|operator/, (name) => operator(dice.chance(0.7) ? name : someone())],
    [/^(to_address|receiver|recipient|grantee|new_owner)/, () => account(someone())],
    [/addr|signer|sender|voter|proposer|depositor|granter|owner|candidate/, account],
    [/consumer_key/, () => `{"@type":"${PubKey.typeUrl}","key":"${toBase64(dice.bytes(32))}"}`],
    [/consumer_id/, () => String(dice.below(4))],
    [/client_id/, () => "07-tendermint-0"],
    [/connection/, () => "connection-0"],
    [/channel/, () => `channel-${dice.below(3)}`],
    [/port/, () => dice.pick(["transfer", "transfer", "provider", "consumer"])],
    [/denom/, () => "stake"],
    [/fraction|weight/, () => dice.pick(["0.5", "1"])],
    [/chain_id/, () => dice.pick(["", "", "pion"])],
    [/type_url|^msg$/, () => dice.pick(messages).request.typeUrl],
  ];

  function usual(field, name: string, depth: number) {
    const small = () => BigInt(1 + dice.below(3));
    const makers = {
      string: () => texts.find(([pattern]) => pattern.test(field.name))?.[1](name) ?? "text",
      bytes: () => dice.bytes(dice.pick([20, 32])),
      bool: () => dice.chance(0.5),
      enum: () => dice.pick(Object.values(field.type.values)),
      int: () => dice.pick([1n, 1_000_000n, 20_000_000n]),
      dec: () => Dec.fromString(dice.pick(["0.1", "0.5"])),
      timestamp: () => block.time + dice.pick([HOUR, 30n * DAY]),
      duration: () => dice.pick([HOUR, 20n * DAY]),
      message: () => nested(field, name, depth - 1),
    };
    return (makers[field.kind] ?? (field.kind.endsWith("64") ? small : () => dice.below(3)))();
  }

  function nested({ type, name: fieldName }, name: string, depth: number) {
    if (type !== Any) return messageOf(type, name, depth);
    if (/key/.test(fieldName)) return pack(PubKey, { key: dice.bytes(dice.pick([32, 32, 32, 0, 33])) });
    const inner = /^m/.test(fieldName) ? dice.pick(messages).request : dice.pick([...examples.keys()]);
    return pack(inner, messageOf(inner, name, depth));
  }

  function anyValue(field, name: string, depth: number, oddness: number) {
    if (field.optional && dice.chance(oddness + 0.1)) return undefined;
    const one = () =>
      field.kind in EDGES && dice.chance(oddness) ? dice.pick(EDGES[field.kind]) : usual(field, name, depth);
    return field.repeated ? Array.from({ length: dice.pick([0, 1, 1, 1, 2]) }, one) : one();
  }

  /** `name` is who sends it. */
  function messageOf(type, name = someone(), depth = 5) {
    if (depth <= 0 || type.fields.length === 0) return type.create();
    if (type.fields.length > 2 && examples.has(type) && !type.fields.some(({ signer }) => signer)) {
      const field = dice.pick(type.fields);
      return type.create({ ...dice.pick(examples.get(type)), [field.property]: anyValue(field, name, depth, 0.7) });
    }
    const chosen = dice.pick(type.fields.filter(({ oneof }) => oneof));
    const fields = type.fields.filter((field) => !field.oneof || field === chosen);
    const oddness = (field) => (field.signer ? 0.01 : 0.4 / (fields.length + 1));
    return type.create(
      Object.fromEntries(fields.map((field) => [field.property, anyValue(field, name, depth, oddness(field))])),
    );
  }

  function changed(field, value, name: string) {
    if (value === undefined || dice.chance(0.05)) return anyValue(field, name, 3, 0.3);
    if (field.repeated) return changedList({ ...field, repeated: undefined }, value, name);
    if (field.kind === "message") return mutatedFields(field.type, value, name);
    return dice.chance(0.35) ? nudged(dice, field, value) : anyValue(field, name, 3, 0.6);
  }

  function changedList(field, items, name: string) {
    if (items.length === 0) return [anyValue({ ...field, optional: undefined }, name, 3, 0.3)];
    const at = dice.below(items.length);
    if (dice.chance(0.25)) return dice.pick([[...items, items[at]], items.toSpliced(at, 1), items.toReversed()]);
    return items.with(at, changed(field, items[at], name));
  }

  function mutatedFields(type, fields, name: string) {
    const inner = type === Any && findType(fields.typeUrl);
    if (inner) return pack(inner, mutatedFields(inner, inner.decode(fields.value), name));
    if (type.fields.length === 0) return fields;
    // Most of a message's rules are about its parts, and a wrong signer is refused before any of them.
    const weighted = type.fields.flatMap((field) =>
      Array(field.signer ? 1 : field.kind === "message" ? 8 : 4).fill(field),
    );
    const field = dice.pick(weighted);
    return { ...fields, [field.property]: changed(field, fields[field.property], name) };
  }

  return { messageOf, mutated: (message: Any): Any => mutatedFields(Any, message, someone()) };
}
