import { ResponseQuery } from "#proto/tendermint/abci";
import { toBase64, toUtf8 } from "../../encoding/bytes.ts";
import { toCometJson } from "../../encoding/json/comet.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { cometGenesisJson } from "../../engine/genesis.ts";
import { statusToJson } from "../../node/rpc-forms.ts";
import { answerNodeQuery } from "../api/endpoints.ts";
import type { ServedChain } from "../served-chain.ts";
import { flag, hexBytes, integer, text } from "./parameters.ts";
import { method } from "./protocol.ts";

const GENESIS_CHUNK_BYTES = 16 * 2 ** 20;

function genesisChunk(genesis: JsonObject, chunk: number): JsonObject {
  const bytes = toUtf8(stringifyJson(genesis));
  const total = Math.ceil(bytes.length / GENESIS_CHUNK_BYTES);
  if (chunk < 0 || chunk >= total) throw new Error(`there are ${total - 1} chunks, ${chunk} is invalid`);
  const data = bytes.subarray(chunk * GENESIS_CHUNK_BYTES, (chunk + 1) * GENESIS_CHUNK_BYTES);
  return { chunk: String(chunk), total: String(total), data: toBase64(data) };
}

/** The methods that tell of the node and its app. */
export function nodeMethods(served: ServedChain) {
  const { engine, node } = served;
  const genesis = () => cometGenesisJson(engine.options.genesis());
  return {
    health: method({}, () => ({})),
    status: method({}, async () => statusToJson(await node.status())),
    net_info: method({}, () => ({ listening: false, listeners: [], n_peers: "0", peers: [] })),
    genesis: method({}, () => ({ genesis: genesis() })),
    genesis_chunked: method({ chunk: integer }, ({ chunk = 0n }) => genesisChunk(genesis(), Number(chunk))),
    abci_info: method({}, async () => {
      const { data, lastBlockHeight, lastBlockAppHash } = await engine.chain.app.info();
      return {
        response: { data, last_block_height: String(lastBlockHeight), last_block_app_hash: toBase64(lastBlockAppHash) },
      };
    }),
    abci_query: method({ path: text, data: hexBytes, height: integer, prove: flag }, async (asked) => {
      const request = { ...asked, height: asked.height ?? 0n };
      const response = (await answerNodeQuery(served, request)) ?? (await node.abciQuery(request));
      return { response: toCometJson(ResponseQuery, response) };
    }),
  };
}
