import type { Socket } from "node:net";
import { RequestInfo } from "#proto/tendermint/abci";
import { Request, Response } from "#proto/tendermint/abci-socket";
import type { Application } from "../app/application.ts";
import { concatBytes } from "../encoding/bytes.ts";
import { FrameReader, toFrame } from "../encoding/protobuf/frames.ts";

/** An app answers only once it is told to flush. */
const FLUSH = toFrame(Request.encode({ flush: {} }));

/** An app at the other end of an ABCI socket. `whyGone` is the error of every call once the socket has closed. */
export function socketApp(socket: Socket, whyGone: () => Error): Application {
  const [frames, waiting] = [new FrameReader(), [] as ((response?: Response) => void)[]];
  socket.setNoDelay();
  socket.on("data", (chunk) => {
    const responses = frames.read(chunk).map((frame) => Response.decode(frame));
    for (const response of responses) if (!response.flush) waiting.shift()?.(response);
  });
  // An error closes the socket.
  socket.on("error", () => {});
  socket.on("close", () => {
    for (const settle of waiting.splice(0)) settle();
  });

  async function call<Name extends keyof Request & keyof Response>(name: Name, request: Request[Name]) {
    if (socket.destroyed) throw whyGone();
    socket.write(concatBytes(toFrame(Request.encode({ [name]: request })), FLUSH));
    const response = await new Promise<Response | undefined>((settle) => waiting.push(settle));
    if (!response) throw whyGone();
    const answer = response[name];
    if (!answer) throw new Error(`the app failed in ${name}: ${response.exception?.error ?? "it gave another answer"}`);
    return answer;
  }

  return {
    info: () => call("info", RequestInfo.create()),
    initChain: (request) => call("initChain", request),
    checkTx: (request) => call("checkTx", request),
    prepareProposal: (request) => call("prepareProposal", request),
    processProposal: (request) => call("processProposal", request),
    finalizeBlock: (request) => call("finalizeBlock", request),
    commit: () => call("commit", {}),
    query: (request) => call("query", request),
  };
}
