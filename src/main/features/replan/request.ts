import { z } from "zod";
import { limits } from "../../../shared/data/limits.ts";

/** What the window and the library may ask of a re-plan. */
export const replanRequest = z.object({
  add: z.array(z.string()).optional(),
  all: z.boolean().optional(),
  keepSources: z.boolean().optional(),
  moveCost: z.number().min(0).max(limits.number).optional(),
  hold: z.array(z.object({ order: z.string(), stroke: z.string().optional() })).optional(),
  keepPromises: z.boolean().optional(),
  chances: z.boolean().optional(),
});
