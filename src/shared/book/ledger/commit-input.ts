import { z } from "zod";

export const goal = z.enum(["earliest", "cheapest"]);

/** The shape of a schedule that comes from outside. Whether it is true is the verifier's to say. */
export const scheduleInput = z.object({
  goal,
  delivery: z.string(),
  totalCost: z.number(),
  receipts: z.array(z.string()).optional(),
  lots: z.array(
    z.object({ stroke: z.string(), runs: z.number(), cost: z.number(), start: z.string(), ready: z.string() }),
  ),
});
