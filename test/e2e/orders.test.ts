import { join } from "node:path";
import { readFile } from "node:fs/promises";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type App, axeViolations, launch, noBrowser } from "./harness.ts";
import { button, figuresIn, goTo } from "./planner.ts";

describe.skipIf(noBrowser())("Orders", () => {
  let app: App;
  beforeAll(async () => void (app = await launch({ data: "examples/milling-machine" })));
  afterAll(() => app.close());

  let exports = 0;
  const tables = async () => {
    const file = join(app.folder, `${exports++}.json`);
    await app.cli("export", app.workspace!, "--to", file);
    return JSON.parse(await readFile(file, "utf8"));
  };

  it("refuses a name that is taken, and keeps what was typed", async () => {
    const { page } = app;
    await button(page, "New order").click();
    await page.getByLabel("Order *").fill("SO-1041");
    await page.getByLabel("Quantity").fill("7");
    await page.getByLabel("Due", { exact: true }).fill("2020-02-03");
    await page.getByText("3 Feb 2020, before work may start").waitFor();
    await button(page, "Save and quote").click();
    await page.getByText("Another order has this name").waitFor();
    expect(await page.getByLabel("Quantity").inputValue()).toBe("7");
    expect(await axeViolations(page)).toEqual([]);
    await button(page, "Cancel").click();
  });

  it("prices a customised order, and deletes it without a trace", async () => {
    const { page } = app;
    const before = await tables();
    const { front } = JSON.parse(await app.cli("rank", app.workspace!, "--order", "SO-1041", "--json"));
    await button(page, "Copy").click();
    await page.getByLabel("Selling price").fill("250000");
    await button(page, "Customise parts").click();
    await button(page, "Add part: Milling head").click();
    await page.getByText("New bought part").click();
    await page.getByLabel("SKU").fill("PROBE");
    await page.getByLabel(/^Price/).fill("1,250");
    await page.getByLabel("Lead time in days").fill("1");
    await button(page, "Add part").click();
    await page.getByText("Added 1 × PROBE").waitFor();
    expect(await axeViolations(page)).toEqual([]);
    await button(page, "Save order").click();
    await page.getByText("Milling head with 1 × PROBE added").waitFor();
    expect((await tables()).orders.at(-1)).toMatchObject({ price: 250000 });

    await button(page, "Quote it").click();
    await page.getByText("Without bookings or risk", { exact: true }).click();
    await page.getByRole("tab", { name: "Cheapest to fastest" }).click();
    const cheapest = async () => (await figuresIn(page, "Cheapest to fastest"))[0]?.[0];
    await expect.poll(cheapest).toBe(Math.round(front.at(-1).cost + 1250));

    await goTo(page, "Orders");
    await button(page, "Delete").click();
    await button(page, "Delete order").click();
    await page.getByText("is deleted").waitFor();
    expect(await tables()).toEqual(before);
  });

  it("offers the transport that an order lacks", async () => {
    const { page } = app;
    await button(page, "New order").click();
    await page.getByRole("combobox", { name: "Deliver to" }).fill("Oslo");
    await button(page, "Save and quote").click();
    await button(page, "Show the data check").waitFor();
    for (const screen of ["Schedule", "Simulate"]) {
      await goTo(page, screen);
      await page.getByRole("heading", { name: screen, level: 1 }).waitFor();
      await button(page, "Show the data check").waitFor();
    }
    await button(page, "Show the data check").click();
    await button(page, /Add transport from .* to Oslo/).click();
    await page.getByLabel(/^Cost a unit/).fill("900");
    await page.getByLabel(/^Days/).fill("5");
    await button(page, "Add to the data").click();
    await page.getByText("Nothing in the data blocks this order").waitFor();
    expect((await tables()).strokes.at(-1)).toMatchObject({ sku: "MILL", site: "Oslo", cost: 900, leadTime: 5 });
    await button(page, "Quote it").click();
    await page.getByText(/^We can promise/).waitFor();
  });
});
