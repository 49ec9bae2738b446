import { providerBlueprint } from "../app/blueprints.ts";
import type { Home } from "./home.ts";

/** Of the daemon that icsd stands in for in a home, whatever chain its commands go to. */
export const blueprintOfHome = (_home: Home) => providerBlueprint();
