import { readFile } from "node:fs/promises";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type App, axeViolations, launch, noBrowser } from "./harness.ts";
import { button, goTo } from "./planner.ts";

describe.skipIf(noBrowser())("Plan", { timeout: 240_000 }, () => {
  let app: App;
  beforeAll(async () => {
    app = await launch({ data: "examples/milling-machine" });
    app.page.setDefaultTimeout(90_000);
  });
  afterAll(() => app.close());

  const tab = (name: string) => app.page.getByRole("tab", { name, exact: true }).click();
  const row = (table: string, name: string) =>
    app.page
      .getByRole("table", { name: table, exact: true })
      .getByRole("row")
      .filter({ has: app.page.getByRole("rowheader", { name, exact: true }) })
      .getByRole("cell");
  const finished = () => app.page.locator("button:enabled", { hasText: /^Export$/ }).waitFor();
  const number = (text: string) => Number(text.replaceAll(",", ""));

  async function openExample(mode: string, title: string) {
    await app.page.getByRole("radiogroup", { name: "What to plan" }).getByText(mode).click();
    await button(app.page, title).click();
  }

  async function exported() {
    const [download] = await Promise.all([app.page.waitForEvent("download"), button(app.page, "Export").click()]);
    return strFromU8(unzipSync(await readFile(await download.path()))["xl/worksheets/sheet1.xml"]);
  }

  it("says what to fill in, and opens an example", async () => {
    await goTo(app.page, "Plan");
    await app.page.getByText("Add the units wanted of each product in each period.").waitFor();
    expect(await axeViolations(app.page)).toEqual([]);
    await openExample("Production", "Chain a");
    await finished();
  });

  it("shows a production plan that adds up, and exports it", async () => {
    await tab("Costs");
    const costs = (await row("Costs by site", "All sites").allInnerTexts()).map(number);
    const total = costs.pop()!;
    expect(Math.abs(costs.reduce((sum, cost) => sum + cost) - total)).toBeLessThan(costs.length);
    const cells = [...(await exported()).matchAll(/<v>([\d.]+)<\/v>/g)].map(([, value]) => Number(value));
    // The total ends in a half, which the screen may round either way.
    expect(cells.some((cell) => Math.abs(cell - total) < 0.51)).toBe(true);
    for (const name of ["Production", "Stock", "Load", "Costs"]) {
      await tab(name);
      await app.page.locator("[role=tabpanel] canvas").first().waitFor();
      expect(await axeViolations(app.page), name).toEqual([]);
    }
  });

  it("traces both ways", async () => {
    const { page } = app;
    await tab("Trace");
    await page.getByText(/Made from RAW from Supplier \d/).waitFor();
    expect(await axeViolations(page)).toEqual([]);
    await page.getByText("Forward from a lot").click();
    await page.getByLabel("Find a lot").fill("buy supplier 3");
    await page.getByRole("heading", { name: /What came of Buy from Supplier 3/ }).waitFor();
    await page.getByText(/Reached Customer \d/).waitFor();
  });

  it("compares the strategies, and tries other prices", async () => {
    const { page } = app;
    await tab("Strategies");
    await button(page, "Compare the strategies").click();
    await button(page, "Export the comparison").waitFor();
    const [together, alone] = (await row("Costs by site and strategy", "Profit").allInnerTexts()).map(number);
    expect(together).toBeGreaterThanOrEqual(alone);
    expect(await axeViolations(page)).toEqual([]);

    await tab("Sensitivity");
    await page.getByLabel("Change", { exact: true }).selectOption({ label: "Prices" });
    await button(page, "Try the changes").click();
    const profit = async (name: string) => number(await row("Scenarios", name).first().innerText());
    // All demand is delivered at any price, and earns 3,911,920.
    expect((await profit("Prices +10%")) - (await profit("Prices −10%"))).toBeCloseTo(0.2 * 3_911_920, -1);
    expect(await axeViolations(page)).toEqual([]);
  });

  it("plans the mould plant's workforce, and rolls on", async () => {
    const { page } = app;
    await openExample("Workforce", "Mould plant");
    await page.getByRole("img", { name: "Hours worked against capacity" }).waitFor();
    expect(await axeViolations(page)).toEqual([]);
    await tab("Families");
    await page.getByText("61 hours of setups add 28,670. They are absorbed by 61 overtime hours.").waitFor();
    expect(await exported()).toContain("<v>1220</v>");
    await page.getByLabel("Split into families").selectOption({ label: "Each period in turn" });
    await button(page, "Make the plan").click();
    await page.getByText("with the setups of 12 of 12 periods").waitFor();
    expect(await row("Where the setup time goes", "Setups").allInnerTexts()).toEqual(Array(12).fill("61"));
    expect(await axeViolations(page)).toEqual([]);
  });

  it("stops a long plan, keeps its best, and adds its days up", async () => {
    const { page } = app;
    await openExample("Production", "Brakes monthly");
    await page.getByText(/^Not proven/).waitFor();
    await button(page, "Stop").click();
    await finished();
    const [byWeek] = await row("Units started", "P1 Finished brake part 1").allInnerTexts();
    await page.getByRole("radiogroup", { name: "Columns" }).getByText("Month").click();
    await expect.poll(() => row("Units started", "P1 Finished brake part 1").count()).toBe(1 + 12);
    expect(await row("Units started", "P1 Finished brake part 1").first().innerText()).toBe(byWeek);
  });
});

it.skipIf(noBrowser())(
  "a workspace with periods and no orders opens on its plan, with the figures in view",
  async () => {
    const app = await launch({ data: "examples/chain-a", viewport: { width: 1366, height: 768 } });
    try {
      const first = app.page.getByRole("rowheader", { name: "N1 Product 1 of family 1" }).first();
      expect((await first.boundingBox()).y).toBeLessThan(500);
    } finally {
      await app.close();
    }
  },
  120_000,
);
