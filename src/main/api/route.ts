import { z } from "zod";
import type { Session } from "./session.ts";

/** What a route gets beside its input. */
export interface Call<Progress = never> {
  session: Session;
  /** Aborted when the window cancels the call. A search then answers with its best so far. */
  signal: AbortSignal;
  /** Streams a value to the window ahead of the result. */
  onProgress: (progress: Progress) => void;
}

export interface Route<Input, Result, Progress> {
  input: z.ZodType<Input>;
  run(input: Input, call: Call<Progress>): Result | Promise<Result>;
}

/** One use case of the window: a check of its input, and what it does. Input, progress and result are JSON. */
export function route<Input, Result, Progress = never>(
  input: z.ZodType<Input>,
  run: (input: Input, call: Call<Progress>) => Result | Promise<Result>,
): Route<Input, Result, Progress> {
  return { input, run };
}

const names = z.array(z.string()).optional();

/** An order of the workspace, with the planner's pins and bans. */
export const orderRequest = z.object({
  order: z.string(),
  pins: names,
  bans: names,
  bannedSuppliers: names,
  bannedSites: names,
});

export const timeLimit = z.number().positive().optional();
