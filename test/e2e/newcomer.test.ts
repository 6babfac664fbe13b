import { readFile } from "node:fs/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type App, axeViolations, launch, noBrowser } from "./harness.ts";
import { button, goTo } from "./planner.ts";

describe.skipIf(noBrowser())("a newcomer with an empty workspace", () => {
  let app: App;
  const field = (name: string) => app.page.getByRole("dialog").getByLabel(name, { exact: true }).first();
  const stored = async () => {
    const path = `${app.folder}/now.json`;
    await app.cli("export", app.workspace!, "--to", path);
    return JSON.parse(await readFile(path, "utf8"));
  };
  const command = (detail: string) =>
    app.page.evaluate((detail) => window.dispatchEvent(new CustomEvent("strokeplan:command", { detail })), detail);

  beforeAll(async () => void (app = await launch({ empty: true, viewport: { width: 1366, height: 768 } })));
  afterAll(() => app.close());

  test("types in a product of three parts in one form, and is led on to its order", async () => {
    const { page } = app;
    await button(page, "Type in a product").click();
    const typed = {
      Product: "Press",
      "Plant that builds it": "Ulm",
      "Working days to build an order": "6",
      "Orders built at a time": "1",
    };
    for (const [name, text] of Object.entries(typed)) await field(name).fill(text);
    const parts = [
      ["Frame", "1", "Ferralde", "900", "10"],
      ["Frame", "", "Castrona", "1200", "3"],
      ["Motor", "2", "Rotessa", "300", "5"],
      ["Bolt", "40", "Fixaro", "", "2"],
    ];
    for (const [row, cells] of parts.entries()) {
      for (const [at, name] of ["Part", "Quantity", "Supplier", "Price each", "Lead time (days)"].entries()) {
        await field(`${name}, row ${row + 1}`).fill(cells[at]);
      }
    }
    // The desktop's menu must not take the form away.
    await command("screen:orders");
    await button(page, "Add it, and enter an order").click();
    await page.getByText("Fill this in.").waitFor();
    expect(await axeViolations(page)).toEqual([]);
    await field("Price each, row 4").fill("0.5");
    await button(page, "Add it, and enter an order").click();
    await page.getByRole("dialog", { name: "New order" }).waitFor();
    await page.keyboard.press("Escape");

    const order = ["--sku", "Press", "--site", "Ulm", "--release", "2027-03-01", "--json"];
    const { front } = JSON.parse(await app.cli("rank", app.workspace!, ...order));
    expect(front.map(({ cost, leadTime }) => [cost, leadTime])).toEqual([
      [1820, 11],
      [1520, 16],
    ]);
    expect(await stored()).toMatchObject({ sites: [{ site: "Ulm", workdays: "Mon-Fri" }], uses: [{}] });
  });

  test("adds a stroke at a new plant with a new resource, and takes that back from the history", async () => {
    const { page } = app;
    const before = await stored();
    await goTo(page, "Data");
    await button(page, "Add a stroke").click();
    expect(await field("SKU *").inputValue()).toBe("");
    await page.getByRole("dialog").getByText("Build it").click();
    const typed = { "Name *": "Build in Brno", "SKU *": "Press", "Site *": "Brno", "SKU of input 1": "Frame" };
    for (const [name, text] of Object.entries(typed)) await field(name).fill(text);
    await button(page, "Add resource").click();
    await field("Resource of resource 1").fill("Brno bay");
    await button(page, "Add stroke").click();
    await page.getByText("All changes are saved").waitFor();
    await expect.poll(stored).toMatchObject({
      sites: [{}, { site: "Brno", workdays: "Mon-Fri" }],
      resources: [{}, { resource: "Brno bay", site: "Brno" }],
    });

    await button(page, /^Workspace: /).click();
    await page.getByRole("menuitem", { name: "History…" }).click();
    await button(page, "Take back").click();
    await page.getByText("Taken back").waitFor();
    expect(await axeViolations(page)).toEqual([]);
    expect(await stored()).toEqual(before);
  });

  test("cannot close the window while an edit is still on its way", async () => {
    const { page } = app;
    const objects = () => page.evaluate(() => !window.dispatchEvent(new Event("beforeunload", { cancelable: true })));
    await page.keyboard.press("Escape");
    expect(await objects()).toBe(false);
    const held = Promise.withResolvers<void>();
    await page.route("**/api/call/edit*", (route) => held.promise.then(() => route.continue()));
    await button(page, "Add a stroke").click();
    for (const name of ["Name *", "SKU *", "Site *"]) await field(name).fill("Pump");
    await button(page, "Add stroke").click();
    expect(await objects()).toBe(true);
    held.resolve();
    await expect.poll(objects).toBe(false);
  });
});
