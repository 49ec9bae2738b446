// The homes of the chains that a devnet runs beside its provider. Each lies in a numbered slot under `data/chains`, and
// is reached by a link such as `consumers/0`. So a revert or a changeover moves links, and never an open store.

import { existsSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { ExplainedError } from "../errors/explained-error.ts";
import { isLink, makeFolder, makeLink, namesIn, removePath } from "./files.ts";
import { type Home, homeAt } from "./home.ts";
import { removeKeepingKeys } from "./kept-keys.ts";
import { daemonTraceIn } from "./owner.ts";

const CONSUMERS = "consumers";
const STANDALONE = "standalone";

interface Named {
  readonly slot: number;
  readonly chainId: string;
  readonly consumerId?: string;
  readonly standalone?: boolean;
}

export const guestHome = (provider: Home, slot: number): Home => homeAt(join(provider.guests, String(slot)));

export const guestSlots = ({ guests }: Home): number[] => namesIn(guests).map(Number).filter(Number.isInteger);

/** What to give to `--home`. */
export const guestPath = ({ root }: Home, { consumerId, chainId }: Named): string =>
  consumerId === undefined ? join(root, STANDALONE, chainId) : join(root, CONSUMERS, consumerId);

const testKeyring = ({ root }: Home): string => join(root, "keyring-test");

const isSamePlace = (one: string, other: string): boolean =>
  existsSync(one) && existsSync(other) && realpathSync(one) === realpathSync(other);

/** The home of the devnet that this one belongs to: itself, unless it is a guest's. */
export function hostOf(home: Home): Home {
  if (!existsSync(home.root)) return home;
  const root = realpathSync(home.root);
  if (!/^\d+$/.test(basename(root))) return home;
  // Where `data/` is a link, the host is not above the real path. It is above the typed one, and where the keys are.
  const keyring = testKeyring(home);
  const candidates = [
    join(root, "../../.."),
    join(home.root, "../.."),
    join(home.root, "../../.."),
    ...(isLink(keyring) ? [resolve(root, readlinkSync(keyring), "..")] : []),
  ];
  const isHost = ({ icsdToml, guests }: Home) => existsSync(icsdToml) && isSamePlace(guests, dirname(root));
  return candidates.map(homeAt).find(isHost) ?? home;
}

/** In a guest's home, its consumer id, or else its chain id. */
export function guestNameAt(home: Home): string | undefined {
  const provider = hostOf(home);
  const [path] = (provider !== home && presentLinks(provider).find(([, slot]) => isSamePlace(slot, home.root))) || [];
  return path && basename(path);
}

/** Relative, so that a copy of the whole home is a devnet of its own. `target` is within the provider's home. */
function link(provider: Home, path: string, target: string): void {
  makeFolder(dirname(path));
  if (existsSync(path)) throw new ExplainedError(`${path} is in the way of a chain's home`, ["Move it elsewhere."]);
  // The system follows `..` from where a link really lies.
  const fromRealRoot = join(realpathSync(provider.root), relative(provider.root, target));
  makeLink(path, relative(realpathSync(dirname(path)), fromRealRoot));
}

/**
 * Shows the provider's keys in a guest's home, for other programs: icsd itself looks in the host's. Links that went
 * astray when `data/` was moved are made again.
 */
export function shareKeys(provider: Home, guest: Home): void {
  for (const folderOf of [testKeyring, (home: Home) => home.moreValidatorKeys]) {
    const [path, target] = [folderOf(guest), folderOf(provider)];
    if (isLink(path) ? isSamePlace(path, target) : existsSync(path)) continue;
    makeFolder(target, { secret: true });
    removePath(path);
    link(provider, path, target);
  }
}

/** Links to guests, each with its target. Whatever else people keep in those folders is left alone. */
function presentLinks(provider: Home): [path: string, target: string][] {
  return [CONSUMERS, STANDALONE]
    .map((name) => join(provider.root, name))
    .flatMap((folder) =>
      (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [])
        .filter((entry) => entry.isSymbolicLink())
        .map(({ name }): [string, string] => [join(folder, name), resolve(folder, readlinkSync(join(folder, name)))]),
    )
    .filter(([, target]) => dirname(target) === provider.guests);
}

/** Leaves links to these guests only, and deletes the slots that are neither to be kept nor a daemon's. */
export function nameGuests(provider: Home, guests: readonly Named[], kept: ReadonlySet<number>): void {
  const names = guests.flatMap((guest) => (guest.standalone ? [guest, { ...guest, consumerId: undefined }] : [guest]));
  const wanted = new Map(names.map((guest) => [guestPath(provider, guest), guestHome(provider, guest.slot).root]));
  for (const [path, target] of presentLinks(provider)) {
    if (wanted.get(path) === target) wanted.delete(path);
    else removePath(path);
  }
  for (const [path, target] of wanted) link(provider, path, target);
  for (const slot of guestSlots(provider)) {
    const guest = guestHome(provider, slot);
    if (!kept.has(slot) && !daemonTraceIn(guest)) removeKeepingKeys(provider, guest.root);
  }
}
