import { z } from "zod";

const lot = { order: z.string(), stroke: z.string() };
const date = z.string().optional();

/** One thing that has happened. A date that is left out is today. */
export const progressNote = z.discriminatedUnion("kind", [
  /** Ordered, sent off or started. `ready` is the expected day, and `receipt` the purchase order. */
  z.object({ kind: z.literal("begun"), ...lot, start: date, ready: date, receipt: z.string().optional() }),
  /** A new expected day. A lot that was not ticked as begun is taken to have begun as planned. */
  z.object({ kind: z.literal("expected"), ...lot, ready: z.string() }),
  z.object({ kind: z.literal("done"), ...lot, start: date, ready: date }),
  /** Takes one tick back: a lot that is done is under way again, and one under way has not begun. */
  z.object({ kind: z.literal("undo"), order: z.string(), stroke: z.string().optional() }),
  /** All that was to start or arrive by `until` did, for one order or for all. */
  z.object({ kind: z.literal("to plan"), order: z.string().optional(), until: date }),
  z.object({ kind: z.literal("delivered"), order: z.string(), date }),
  /** `quantity` is in the receipt's unit. Default: all of it. */
  z.object({ kind: z.literal("received"), receipt: z.string(), quantity: z.number().optional(), date }),
  z.object({ kind: z.literal("receipt expected"), receipt: z.string(), date: z.string() }),
  /** Both days are included. Default amount: the whole capacity. */
  z.object({
    kind: z.literal("breakdown"),
    resource: z.string(),
    from: date,
    to: z.string(),
    amount: z.number().optional(),
  }),
]);

export type ProgressNote = z.infer<typeof progressNote>;
