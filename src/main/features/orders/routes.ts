import { z } from "zod";
import { type Customisation, enterOrder, removeOrder } from "../../../shared/orders/customise/orders.ts";
import { today } from "../../clock.ts";
import { runOrdersJob } from "./run.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { orderRequest, route } from "../../api/route.ts";

const name = z.string().min(1);

// The cells are checked by the workspace, whose faults name the column and the fix.
const orderRow = z.looseObject({ order: name, sku: name, site: name });

const partChange = z
  .object({
    path: z.array(name).min(1).max(100),
    remove: name.optional(),
    add: name.optional(),
    quantity: z.number().positive().optional(),
    newPart: z
      .object({ description: name.optional(), supplier: name.optional(), cost: z.number(), leadTime: z.number() })
      .optional(),
  })
  .refine(({ remove, add }) => (remove ?? add) !== undefined, "A change removes a part, adds one, or both.");

const strokes = z.array(z.string());
const sources = z.object({ strokes, receipts: z.array(z.string()).optional() });
const alternativeLists = orderRequest.extend({
  weight: z.number(),
  exact: z.boolean(),
  frontExact: z.boolean(),
  ranked: z.array(strokes.or(sources)),
  front: z.array(strokes.or(sources)),
  shortlist: z.array(sources.extend({ label: name })),
});

const customisation = z.object({ base: name, changes: z.array(z.string()), skus: z.array(name) });

function customisationOf(workspace: Workspace, order: string): Customisation | undefined {
  return customisation.safeParse(workspace.readNote("customisation", order)).data;
}

export const ordersRoutes = {
  saveOrder: route(
    z.object({ order: orderRow, before: orderRow.optional(), changes: z.array(partChange) }),
    (entry, { session: { workspace } }) => {
      const key = entry.order.order;
      const { revision } = workspace.write(
        ({ tables }) => {
          const entered = enterOrder(tables, entry, entry.before && customisationOf(workspace, key));
          workspace.writeNote("customisation", key, entered.customisation);
          if (!entry.before) workspace.writeNote("choices", key, undefined);
          return entered.tables;
        },
        `${entry.before ? "Change of" : "New"} order ${key}`,
      );
      return { revision };
    },
  ),

  /** `withProduct` also deletes what was customised for it, unless another order uses that. */
  deleteOrder: route(
    z.object({ order: name, withProduct: z.boolean() }),
    ({ order, withProduct }, { session: { workspace } }) => {
      const skus = withProduct ? customisationOf(workspace, order)?.skus : [];
      const { revision } = workspace.write(({ tables }) => {
        for (const topic of ["customisation", "choices"]) workspace.writeNote(topic, order, undefined);
        return removeOrder(tables, order, skus);
      }, `Deletion of order ${order}`);
      return { revision };
    },
  ),

  checkOrder: route(z.object({ order: name }), ({ order }, { session, signal }) => {
    const { tables } = session.workspace.read();
    return runOrdersJob("checkOrder", { tables, order, today: today(tables) }, { signal });
  }),

  alternativesWorkbook: route(alternativeLists, async (lists, { session, signal }) => {
    const { tables } = session.workspace.read();
    const job = { tables, lists, today: today(tables) };
    return { base64: Buffer.from(await runOrdersJob("alternativesWorkbook", job, { signal })).toString("base64") };
  }),

  /** Null for an order of a standard product. */
  customisation: route(z.object({ order: name }), ({ order }, { session: { workspace } }) => {
    const found = customisationOf(workspace, order);
    const sku = workspace.read().tables.orders.find((row) => row.order === order)?.sku;
    return sku !== undefined && found?.skus.includes(sku) ? found : null;
  }),
};
