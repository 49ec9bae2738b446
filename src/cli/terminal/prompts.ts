import { ExplainedError, messageOf } from "../../errors/explained-error.ts";
import { printable } from "../../text/printable.ts";
import type { StandardInput } from "./standard-input.ts";

export interface Choice {
  readonly name: string;
  readonly value: string;
}

type Reader<T> = (text: string) => T | Promise<T>;

/** Questions for whoever runs the command. */
export interface Prompts {
  confirm(question: string): Promise<boolean>;
  text(question: string): Promise<string>;
  /** Gives what `read` makes of the answer. A person is told why it throws, and answers again. */
  value<T>(question: string, suggestion: string | undefined, read: Reader<T>): Promise<T>;
  /** Like `text`, but what is typed is not shown. */
  secret(question: string): Promise<string>;
  choose(question: string, choices: readonly Choice[]): Promise<string>;
}

/** A script gave fewer lines than there were questions. */
export class EndOfInput extends ExplainedError {}

/** For a script: each answer is a line of standard input and, as in gaiad, no question is shown. */
export function linePrompts(input: StandardInput): Prompts {
  async function answer(question: string): Promise<string> {
    const line = await input.readLine();
    if (line !== undefined) return line;
    throw new EndOfInput("EOF", [`Standard input ended with no answer to: ${question}`]);
  }
  return {
    confirm: async (question) => /^y/i.test(await answer(`${question} [y/N]`)),
    text: answer,
    value: async (question, suggestion, read) => read((await answer(question)) || (suggestion ?? "")),
    secret: answer,
    choose: answer,
  };
}

/** For a person at a terminal. Questions go to stderr, so that stdout can still be redirected. */
export function terminalPrompts(): Prompts {
  return {
    confirm: (message) => ask<boolean>({ type: "confirm", message, default: false }),
    text: async (message) => (await ask<string>({ type: "input", message })).trim(),
    value: askUntilRead,
    secret: async (message) => (await ask<string>({ type: "password", message })).trim(),
    choose: (message, choices) =>
      ask<string>({
        type: "select",
        message,
        choices: choices.map(({ name, value }) => ({ name: printable(name), value })),
      }),
  };
}

async function askUntilRead<T>(message: string, suggestion: string | undefined, read: Reader<T>): Promise<T> {
  // The question ends only once `validate` has passed, and so has set this.
  let accepted!: T;
  async function validate(text: string): Promise<string | true> {
    try {
      accepted = await read(text.trim());
      return true;
    } catch (error) {
      return printable(messageOf(error));
    }
  }
  await ask({ type: "input", message, default: suggestion, validate, theme: { validationFailureMode: "clear" } });
  return accepted;
}

type Question = { message: string } & (
  | { type: "confirm"; default: boolean }
  | { type: "input"; default?: string; validate?(text: string): Promise<string | true>; theme?: object }
  | { type: "password" }
  | { type: "select"; choices: Choice[] }
);

async function ask<Answer>(question: Question): Promise<Answer> {
  const { createPromptModule } = await import("inquirer");
  const prompt = createPromptModule({ output: process.stderr });
  try {
    const questions = { answer: { ...question, message: printable(question.message) } };
    return (await prompt<{ answer: Answer }>(questions)).answer;
  } catch (error) {
    throw error instanceof Error && error.name === "ExitPromptError" ? new Error("aborted") : error;
  }
}
