import { execFile } from "node:child_process";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { startChild } from "../../engine/child.ts";
import { ONE_PROCESS_HINT } from "../../engine/choice.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import type { Environment } from "../../home/settings.ts";
import { COMET_VERSION } from "../../node/versions.ts";

export interface CometBft {
  /** Resolves with the cause once it has ended. */
  readonly ended: Promise<string>;
  isRunning(): boolean;
  stop(): Promise<void>;
}

/** Its own variables would override the home and the settings that it is given. */
const withoutOverrides = (env: Environment): Environment =>
  Object.fromEntries(Object.entries(env).filter(([name]) => !/^(CMT|TM_|TMHOME$)/.test(name)));

/** `why` is the node's reason for needing it. Other releases speak another ABCI. */
export async function requireCometBft(program: string, env: Environment, why: string): Promise<void> {
  const version = await promisify(execFile)(program, ["version"], { env }).then(
    ({ stdout }) => stdout.trim(),
    () => undefined,
  );
  if (version && /^v?0\.38\./.test(version)) return;
  const found = version ? `${program} is version ${version}` : `${program} could not be run`;
  throw new ExplainedError(`this node needs CometBFT 0.38, since ${why}, and ${found}`, [
    `Put it on the path, or name it in ICSD_COMETBFT: go install github.com/cometbft/cometbft/cmd/cometbft@v${COMET_VERSION}`,
    ONE_PROCESS_HINT,
  ]);
}

export async function startCometBft(
  program: string,
  { folder, env, log }: { folder: string; env: Environment; log: (line: string) => void },
): Promise<CometBft> {
  const child = await startChild([program, "start", "--home", folder], { env: withoutOverrides(env) });
  let [fatalLine, lastLine]: (string | undefined)[] = [];
  if (child.output) {
    createInterface({ input: child.output }).on("line", (line) => {
      if (line === "") return;
      fatalLine ??= /^(?:ERROR: |(?=panic: |fatal error: ))(.*)/.exec(line)?.[1];
      lastLine = line;
      log(line);
    });
  }
  function causeOf(status: number): string {
    if (status > 128) return `it was ended by signal ${status - 128}`;
    return fatalLine ?? (status === 0 ? "it was told to" : (lastLine ?? `exit status ${status}`));
  }
  return { ended: child.exitStatus.then(causeOf), isRunning: child.isRunning, stop: child.stop };
}
