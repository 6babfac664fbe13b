import { describe, expect, it } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { rank } from "../../../src/shared/ranking/rank.ts";
import { problemFrom } from "./networks.ts";

const make = (sku, more = {}) => ({ stroke: `make ${sku}`, sku, site: "A", ...more });
const takes = (sku, ...parts) => parts.map((part) => ({ stroke: `make ${sku}`, sku: part }));

async function refusal(tables) {
  const orders = [{ order: "O", sku: "TOP", site: "A", quantity: 5 }];
  const error = await rank(problemFrom({ ...tables, orders }), {}, startSearch()).catch((thrown) => thrown);
  expect(error.kind).toBe("infeasible");
  return error.message;
}

describe("the refusal of an order with no configuration", () => {
  it("names a loop that also lacks a part", async () => {
    const inputs = [...takes("TOP", "RING"), ...takes("RING", "TOP", "SEAL")];
    const message = await refusal({ strokes: [make("TOP"), make("RING")], inputs });
    expect(message).toMatch(/TOP@A, RING@A can only be made from each other/);
    expect(message).toMatch(/Nothing makes SEAL@A/);
  });

  it("names what is missing below a part whose stock runs out", async () => {
    const inputs = [...takes("TOP", "PUMP"), ...takes("PUMP", "SEAL")];
    const items = [{ sku: "PUMP", site: "A", stock: 2 }];
    const message = await refusal({ strokes: [make("TOP"), make("PUMP")], inputs, items });
    expect(message).toMatch(/PUMP@A may be needed 5 times, only 2/);
    expect(message).toMatch(/Nothing makes SEAL@A/);
  });

  it("names the resource that rules out the only other stroke", async () => {
    const message = await refusal({
      strokes: [make("TOP", { maxRuns: 4 }), make("TOP", { stroke: "wide" })],
      resources: [{ resource: "Bay", capacity: 2 }],
      uses: [{ stroke: "wide", resource: "Bay", amount: 3 }],
    });
    expect(message).toMatch(/max runs of "make TOP"/);
    expect(message).toMatch(/"wide" needs more than the capacity of Bay/);
  });

  it("names the part at fault among many that have a second supplier", async () => {
    const parts = Array.from({ length: 61 }, (_, part) => `P${part}`);
    const seconds = parts.filter((sku) => sku !== "P30").map((sku) => make(sku, { stroke: `buy ${sku}` }));
    const strokes = [make("TOP"), ...parts.map((sku) => make(sku, { maxRuns: 4 })), ...seconds];
    expect((await refusal({ strokes, inputs: takes("TOP", ...parts) })).split("\n")[1]).toMatch(/^P30@A/);
  });
});
