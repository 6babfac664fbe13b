import { expect, test } from "vitest";
import { generateMachine } from "../../bench/machines.ts";
import { readData } from "../../src/main/files/read/read.ts";
import { buildNetwork } from "../../src/shared/model/build-network.ts";
import { validateTables } from "../../src/shared/data/validate/validate.ts";

test("the 300-part example is what the generator writes", async () => {
  expect((await readData("examples/machine-300")).tables).toEqual({
    ...generateMachine(),
    settings: [{ planningDate: "2027-03-01" }],
  });
});

test.each([
  { parts: 1, plants: 1, sharedShare: 0 },
  { parts: 40, plants: 6, sharedShare: 1 },
  { parts: 300, plants: 3, sharedShare: 0.3 },
  { parts: 700, plants: 2, sharedShare: 0.1 },
])("a machine of %o is valid, and has the parts asked for", (options) => {
  const tables = generateMachine({ ...options, seed: 5 });
  expect(validateTables(tables)).toEqual([]);
  const { strokes } = buildNetwork(tables);
  const bought = strokes.filter(({ kind, output }) => kind === "purchase" && !output.description.endsWith("type B"));
  const skus = new Set(bought.map(({ output }) => output.sku));
  const usersOf = Map.groupBy(
    strokes.flatMap(({ kind, inputs, output }) =>
      kind === "assembly" ? inputs.map(({ item }) => [item.sku, output.sku]) : [],
    ),
    ([part]) => part,
  );
  expect(skus.size).toBe(options.parts);
  const shared = [...skus].filter((sku) => new Set(usersOf.get(sku).map(([, user]) => user)).size > 1);
  expect(shared).toHaveLength(options.parts * options.sharedShare);
});

test("the seed changes the machine", () => {
  expect(generateMachine({ parts: 12, seed: 2 })).not.toEqual(generateMachine({ parts: 12, seed: 3 }));
});
