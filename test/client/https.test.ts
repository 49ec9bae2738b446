import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createServer } from "node:https";
import { join } from "node:path";
import { test } from "node:test";
import { openListener } from "../../src/server/listen.ts";
import { openTerminal } from "../support/cli/terminal.ts";

const { cwd, failure, runBinary, readFile } = openTerminal();
const CERTIFY = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem -out cert.pem
  -subj /CN=node -addext subjectAltName=IP:127.0.0.1`;
const skip = spawnSync("openssl", CERTIFY.split(/\s+/), { cwd }).status !== 0 && "needs openssl for a certificate";

test("an https node is asked at its URL's path once its certificate is trusted, and not before", {
  skip,
}, async (t) => {
  const paths: unknown[] = [];
  const server = createServer({ key: readFile("key.pem"), cert: readFile("cert.pem") }, ({ url }, response) => {
    paths.push(url);
    const result = { node_info: { network: "provider" }, sync_info: { latest_block_height: "9" }, validator_info: {} };
    response.end(JSON.stringify({ result }));
  });
  const { address, close } = await openListener(server, "127.0.0.1:0", assert.fail);
  t.after(close);
  const line = `status --node ${address.replace("tcp:", "https:")}/token`;

  assert.match(await failure(line), /tls: failed to verify certificate.*\n {2}The node's certificate is not trusted/);
  const { stdout, stderr } = await runBinary(line, { env: { NODE_EXTRA_CA_CERTS: join(cwd, "cert.pem") } });
  assert.equal(stderr, "");
  assert.deepEqual([JSON.parse(stdout).sync_info.latest_block_height, paths], ["9", ["/token"]]);
});
