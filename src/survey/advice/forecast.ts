// A consumer's next set, without some messages and with them, judged as `consumer status` would judge it.
import { MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import type { PublicKey } from "#proto/tendermint/crypto";
import type { ConsensusAddress } from "../../crypto/address.ts";
import { isActive, isPrelaunch } from "../../modules/provider/phases.ts";
import { looksReady, type Seating } from "../seating.ts";
import { type SetMember, setProblems, totalPower, vitalMembers } from "../set-problems.ts";
import type { Consumer, Entrant, ProviderView } from "../view.ts";
import { consumerText } from "../words.ts";
import { type Finding, warn } from "./finding.ts";
import type { Change, Step } from "./foresight.ts";

export interface Member extends SetMember {
  readonly operator: string;
  /** On the provider. */
  readonly address: ConsensusAddress;
  /** On the consumer. */
  readonly key: PublicKey;
}

/** Each set is the one that the next epoch, or the launch, would fix if nothing else changed. Strongest first. */
export interface Forecast {
  /** As the messages leave it. */
  readonly consumer: Consumer;
  readonly before: readonly Member[];
  readonly after: readonly Member[];
  /** Whether the owner changes the consumer, and not only validators their part in it. */
  readonly isUpdate: boolean;
}

function membersOf(seating: Seating, validators: readonly Entrant[]): Member[] {
  const byAddress = new Map(validators.map((validator) => [validator.address, validator]));
  return [...seating.next].flatMap(([address, seat]) => {
    const validator = byAddress.get(address);
    if (!validator) return [];
    const { moniker: name, operator } = validator;
    return [{ ...seat, name, operator, address, isDown: !looksReady(validator, seating) }];
  });
}

/** One for each consumer that the messages change at once, and one for each that a proposal changes. */
export async function forecastsOf(view: ProviderView, steps: readonly Step[]): Promise<Forecast[]> {
  const changes = new Map<string, Change & { isUpdate: boolean }>();
  for (const { message, index, path, before, after } of steps) {
    if (!before || !after) continue;
    const key = `${after.consumer.id} ${path && index}`;
    const earlier = changes.get(key);
    const isUpdate = earlier?.isUpdate || message.typeUrl === MsgUpdateConsumer.typeUrl;
    changes.set(key, { before: earlier?.before ?? before, after, isUpdate });
  }
  const validators = changes.size > 0 ? await view.bonded() : [];
  return Array.from(changes.values(), ({ before, after, isUpdate }) => ({
    consumer: after.consumer,
    before: membersOf(before.seating, validators),
    after: isActive(after.consumer.phase) ? membersOf(after.seating, validators) : [],
    isUpdate,
  }));
}

/** Newcomers who take power from the strongest make things better, even if they get a third of it. */
function hangsMoreOnOne({ before, after }: Forecast): boolean {
  const [oldTotal, newTotal] = [totalPower(before), totalPower(after)];
  const grows = (old: Member | undefined, now: Member | undefined) =>
    (now?.power ?? 0n) * oldTotal > (old?.power ?? 0n) * newTotal;
  const seatIn = (set: readonly Member[], { address }: Member) => set.find((member) => member.address === address);
  const losesNobody = before.every((member) => seatIn(after, member));
  return losesNobody
    ? grows(before[0], after[0])
    : vitalMembers(after).some((member) => grows(seatIn(before, member), member));
}

/** Only what the messages bring about or make worse. Before a launch validators come one by one, and that is no news. */
export function checkForecast(forecast: Forecast): Finding[] {
  const { consumer, before, after, isUpdate } = forecast;
  const isPlanned = isPrelaunch(consumer.phase);
  if (!isActive(consumer.phase) || (isPlanned && !isUpdate)) return [];
  const subject = `After this, the ${isPlanned ? "first" : "next"} set of ${consumerText(consumer)}`;
  const known = new Set(setProblems(consumer.id, subject, before).map(({ code }) => code));
  const hint = isUpdate
    ? `Check power_shaping_parameters against who has opted in: icsd consumer status ${consumer.id}`
    : `Tell the consumer's owner first. See who else validates it: icsd consumer status ${consumer.id}`;
  if (isPlanned && after.length === 0 && before.length > 0) {
    return warn(`${subject} is empty, so its launch would fail.`, hint);
  }
  return setProblems(consumer.id, subject, after)
    .filter(({ code }) => (code === "set_hangs_on_one" ? hangsMoreOnOne(forecast) : !known.has(code)))
    .flatMap(({ message }, at, all) => warn(message, ...(at === all.length - 1 ? [hint] : [])));
}
