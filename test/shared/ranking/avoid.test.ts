import { expect, test } from "vitest";
import { avoidSuppliers } from "../../../src/shared/ranking/explain/avoid.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";

const buy = (sku, supplier, site = "A") => ({ stroke: `${sku} from ${supplier}`, sku, site, supplier });

// Only Acme sells the bolt. Brook sells the frame at another site, and the motor can be built from a rotor of Acme's.
function shop() {
  return {
    ...completeTables(),
    strokes: [
      { stroke: "build", sku: "press", site: "A" },
      { stroke: "move frame", sku: "frame", site: "A" },
      { stroke: "wind motor", sku: "motor", site: "A" },
      ...["bolt", "frame", "motor", "rotor"].map((sku) => buy(sku, "Acme")),
      buy("frame", "Brook", "B"),
    ],
    inputs: [
      ...["bolt", "frame", "motor"].map((sku) => ({ stroke: "build", sku, site: "A", quantity: 4 })),
      { stroke: "move frame", sku: "frame", site: "B" },
      { stroke: "wind motor", sku: "rotor", site: "A" },
    ],
    items: [{ sku: "bolt", site: "A", description: "Anchor bolt", stock: 1 }],
  };
}

const avoid = (restrictions) => avoidSuppliers(shop(), { sku: "press", site: "A", ...restrictions }, "2027-03-01");

test("keeps a supplier for its sole parts, and for one of two that stand in for each other", () => {
  const { bans, kept } = avoid({ bannedSuppliers: ["Acme"] });
  expect(bans.toSorted()).toEqual(["frame from Acme", "motor from Acme"]);
  expect(kept.toSorted()).toEqual(["Anchor bolt", "rotor"]);
});

test("respects the other bans", () => {
  const { bans, kept } = avoid({ bannedSuppliers: ["Acme"], bannedSites: ["B"], bans: ["wind motor"] });
  expect(bans).toEqual([]);
  expect(kept.toSorted()).toEqual(["Anchor bolt", "frame", "motor"]);
});

test("has nothing to offer where the supplier's ban is not the cause", () => {
  expect(avoid({ bannedSuppliers: ["Brook"] })).toBeUndefined();
  expect(avoid({ bannedSuppliers: ["Acme"], bans: ["build"] })).toBeUndefined();
});
