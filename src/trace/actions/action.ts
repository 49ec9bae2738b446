import { converted, type Fields, fields, type Reader, type Shape } from "../readers.ts";
import type { Stage } from "../stage.ts";

export type Performance = (stage: Stage) => Promise<void>;

/** An action's fields, and what it does with them. Reading it checks the fields and does nothing yet. */
export const action = <S extends Shape>(
  shape: S,
  perform: (stage: Stage, given: Fields<S>) => unknown,
): Reader<Performance> =>
  converted(fields(shape), (given) => async (stage) => {
    await perform(stage, given);
  });
