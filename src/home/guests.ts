// The homes of the chains that a devnet runs beside its provider. Each lies in a numbered slot under `data/chains`, and
// is reached by a link such as `consumers/0`. So a revert or a changeover moves links, and never an open store.
import { existsSync, mkdirSync, readdirSync, readlinkSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { ExplainedError } from "../errors/explained-error.ts";
import { type Home, hasOwnChain, homeAt } from "./home.ts";

const CONSUMERS = "consumers";
const STANDALONE = "standalone";

interface Named {
  readonly slot: number;
  readonly chainId: string;
  readonly consumerId?: string;
  readonly standalone?: boolean;
}

export const guestHome = (provider: Home, slot: number): Home => homeAt(join(provider.guests, String(slot)));

export const guestSlots = ({ guests }: Home): number[] =>
  (existsSync(guests) ? readdirSync(guests) : []).map(Number).filter(Number.isInteger);

/** What to give to `--home`. */
export const guestPath = ({ root }: Home, { consumerId, chainId }: Named): string =>
  consumerId === undefined ? join(root, STANDALONE, chainId) : join(root, CONSUMERS, consumerId);

/** The home of the devnet that this one belongs to: itself, unless it is a guest's. */
export function hostOf(home: Home): Home {
  if (!existsSync(home.root)) return home;
  const root = realpathSync(home.root);
  const provider = homeAt(join(root, "..", "..", ".."));
  return dirname(root) === provider.guests && hasOwnChain(provider) ? provider : home;
}

/** In a guest's home, its consumer id, or else its chain id. */
export function guestNameAt(home: Home): string | undefined {
  const provider = hostOf(home);
  const [path] =
    (provider !== home && presentLinks(provider).find(([, target]) => target === realpathSync(home.root))) || [];
  return path && basename(path);
}

/** Relative, so that a copy of the whole home is a devnet of its own. */
function link(path: string, target: string): void {
  mkdirSync(dirname(path), { recursive: true });
  if (existsSync(path)) throw new ExplainedError(`${path} is in the way of a chain's home`, ["Move it elsewhere."]);
  symlinkSync(relative(dirname(path), target), path, "junction");
}

/** A key that is added to either home is then there for both. */
export function shareKeys(provider: Home, guest: Home): void {
  for (const folderOf of [(home: Home) => join(home.root, "keyring-test"), (home: Home) => home.moreValidatorKeys]) {
    mkdirSync(folderOf(provider), { recursive: true, mode: 0o700 });
    link(folderOf(guest), folderOf(provider));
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

/** Leaves links to these guests only, and deletes the slots that are not to be kept. */
export function nameGuests(provider: Home, guests: readonly Named[], kept: ReadonlySet<number>): void {
  const names = guests.flatMap((guest) => (guest.standalone ? [guest, { ...guest, consumerId: undefined }] : [guest]));
  const wanted = new Map(names.map((guest) => [guestPath(provider, guest), guestHome(provider, guest.slot).root]));
  for (const [path, target] of presentLinks(provider)) {
    if (wanted.get(path) === target) wanted.delete(path);
    else rmSync(path);
  }
  for (const [path, target] of wanted) link(path, target);
  for (const slot of guestSlots(provider)) {
    if (!kept.has(slot)) rmSync(guestHome(provider, slot).root, { recursive: true });
  }
}
