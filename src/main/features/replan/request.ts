import { z } from "zod";
import type { ReplanOptions } from "../../../shared/scheduling/multi-project/book-plan.ts";
import { limits } from "../../../shared/data/limits.ts";

/** What the window and the library may ask of a re-plan. */
export const replanRequest = z.object({
  add: z.array(z.string()).optional(),
  all: z.boolean().optional(),
  keepSources: z.boolean().optional(),
  moveCost: z.number().min(0).max(limits.number).optional(),
  hold: z.array(z.object({ order: z.string(), stroke: z.string().optional() })).optional(),
  keepPromises: z.boolean().optional(),
  safe: z.boolean().optional(),
  chances: z.boolean().optional(),
});

export interface ReplanRequest extends ReplanOptions {
  /** Aim before each promise by as many days as its risk asks for. */
  safe?: boolean;
  /** False leaves out each order's prospects before and after, which take a simulation of the whole book each. */
  chances?: boolean;
}
