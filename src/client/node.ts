// The engine and the servers in front of it speak of nodes too, so the interface is declared below this layer.
export type * from "../engine/node.ts";
