import { completeTables } from "../../../src/shared/data/schema/tables.ts";

/** A small sound network: a machine of a frame and a motor, the motor bought at A or brought from B. */
export function workshop(more = {}) {
  return completeTables({
    strokes: [
      { stroke: "build", sku: "M", site: "A", cost: 100 },
      { stroke: "buy frame", sku: "FRAME", site: "A", supplier: "Acme", cost: 10 },
      { stroke: "buy motor", sku: "MOTOR", site: "A", supplier: "Acme", cost: 30 },
      { stroke: "buy motor B", sku: "MOTOR", site: "B", cost: 20 },
      { stroke: "move motor", sku: "MOTOR", site: "A", cost: 5 },
    ],
    inputs: [
      { stroke: "build", sku: "FRAME" },
      { stroke: "build", sku: "MOTOR", quantity: 2 },
      { stroke: "move motor", sku: "MOTOR", site: "B" },
    ],
    resources: [{ resource: "bay", site: "A" }],
    uses: [{ stroke: "build", resource: "bay" }],
    sites: [{ site: "A", workdays: "Mon-Fri" }],
    orders: [{ order: "O1", sku: "M", site: "A" }],
    ...more,
  });
}
