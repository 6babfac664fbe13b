import { expect, test } from "vitest";
import { errorsOf, frontOf, read } from "./support.ts";

/** Files whose rows are parted by a bar. */
export function sheets(files) {
  return Object.fromEntries(Object.entries(files).map(([name, rows]) => [name, rows.replaceAll(" | ", "\n")]));
}

/**
 * A test for each case. `files` are read, then `next` is merged in, and the order of `[sku, quantity]` is ranked.
 * A case gives its `front` as `[days, cost]` with a warning that it `says`, or the error with which it is `refused`.
 */
export function testCases(cases) {
  test.each(Object.entries(cases))("%s", async (_, { files, next, order: [sku, quantity = 1], product, ...wanted }) => {
    const orders = `Order,SKU,Site,Quantity,Release\nO1,${sku},Plant,${quantity},2027-03-01`;
    const work = async () => {
      const first = await read({ ...sheets(files), "orders.csv": orders }, { product });
      return next ? read(sheets(next), { product }, { tables: first.tables, mode: "merge" }) : first;
    };
    if (wanted.refused) {
      const errors = await errorsOf(work());
      expect(errors).toContainEqual(expect.stringMatching(wanted.refused));
      expect(errors).toHaveLength(wanted.errors ?? 1);
      return;
    }
    const got = await work();
    expect(await frontOf(got)).toEqual(wanted.front);
    if (wanted.says) expect(got.warnings).toContainEqual(expect.stringMatching(wanted.says));
  });
}
