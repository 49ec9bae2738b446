import { sep } from "node:path";

/** `join` for a folder that is normal already. A command makes dozens of paths, and normalising them all takes it 2 ms. */
export const inFolder = (folder: string, name: string): string => folder + sep + name;
