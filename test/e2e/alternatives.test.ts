import { readSheet } from "read-excel-file/node";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type App, launch, noBrowser } from "./harness.ts";
import { button, drawn, figuresIn, figuresOf, goTo, tabTo } from "./planner.ts";

describe.skipIf(noBrowser())("the way to an answer", () => {
  it("takes two clicks from the first start", async () => {
    const app = await launch();
    try {
      await button(app.page, "Quote it").click();
      await button(app.page, "Draw it").click();
      await drawn(app.page);
    } finally {
      await app.close();
    }
  });
});

describe.skipIf(noBrowser())("the paper's view", () => {
  let app: App;
  beforeAll(async () => void (app = await launch({ data: "examples/milling-machine" })));
  afterAll(() => app.close());

  const rank = async (order: string, ...flags: string[]) =>
    JSON.parse(await app.cli("rank", app.workspace!, "--order", order, "--json", ...flags));
  const ranking = () => figuresIn(app.page, "Ranking");
  const toPaperView = () => app.page.getByText("Without bookings or risk", { exact: true }).click();
  const rows = () => app.page.getByRole("table", { name: "Ranking" }).locator(".row-button");

  it("leads from a new order to a drawn configuration", async () => {
    const { page } = app;
    await button(page, "New order").click();
    await page.getByLabel("Order *").fill("N-1");
    await page.getByLabel("Quantity").fill("2");
    await button(page, "Save and quote").click();
    await toPaperView();
    await page.getByText("Ranking proven").waitFor();
    const { ranked, front, count } = await rank("N-1");
    await expect.poll(ranking).toEqual(figuresOf(ranked));
    await page.getByText(Number(count).toLocaleString("en-GB"), { exact: true }).waitFor();
    const words = await rows().allTextContents();
    expect(new Set(words).size).toBe(words.length);

    await page.getByRole("tab", { name: "Cheapest to fastest" }).click();
    expect(await figuresIn(page, "Cheapest to fastest")).toEqual(figuresOf(front).toReversed());
    await page.getByRole("tab", { name: "Ranking" }).click();

    await rows().nth(2).click();
    await button(page, "Draw it").click();
    await drawn(page);
    await page.getByText(Math.round(ranked[2].cost).toLocaleString("en-GB")).first().waitFor();
  });

  it("does the same by keyboard alone", async () => {
    const { page } = app;
    await page.keyboard.press("Alt+n");
    await tabTo(page, page.getByLabel("Quantity"));
    await page.keyboard.type("3");
    await page.keyboard.press("Enter");
    await page.getByText("3 × Milling machine").first().waitFor();
    await page.getByText(/^Best found/).waitFor();
    await page.getByRole("radio", { name: "Quote" }).focus();
    await page.keyboard.press("ArrowRight");
    await page.getByText("Ranking proven").waitFor();
    await tabTo(page, page.getByRole("slider"));
    await page.keyboard.press("Home");
    const { ranked } = await rank("N-2", "--weight", "0");
    await expect.poll(ranking).toEqual(figuresOf(ranked));
    await tabTo(page, rows().first());
    for (const key of ["ArrowDown", "Space", "Enter"]) await page.keyboard.press(key);
    await drawn(page);
    await page.getByText(Math.round(ranked[1].cost).toLocaleString("en-GB")).first().waitFor();
    await page.keyboard.press("Alt+2");
    await page.getByRole("tab", { name: "Shortlist (1)" }).waitFor();
  });

  it("keeps the weight, a ban and the shortlist through a restart", async () => {
    await app.page.getByRole("slider").press("End");
    await app.page.getByRole("combobox", { name: "Pin or ban" }).fill("ban supplier spindora");
    await app.page.getByRole("option").first().click();
    const { ranked } = await rank("N-2", "--weight", "1", "--ban-supplier", "Spindora Precision").catch(() => ({}));
    // Spindora alone sells the drawbar.
    expect(ranked).toBeUndefined();
    await app.page.getByText("Order N-2 cannot be delivered without Spindora Precision").waitFor();
    await app.page.getByText(/No other source is left for .*drawbar/i).waitFor();
    await button(app.page, "Lift the ban").click();

    await app.page.getByRole("combobox", { name: "Pin or ban" }).fill("ban supplier ferralde");
    await app.page.getByRole("option").first().click();
    const expected = figuresOf((await rank("N-2", "--weight", "1", "--ban-supplier", "Ferralde Foundry")).ranked);
    await expect.poll(ranking).toEqual(expected);
    await app.restart();
    await goTo(app.page, "Alternatives");
    await expect.poll(ranking).toEqual(expected);
    await app.page.getByRole("tab", { name: "Shortlist (1)" }).waitFor();
  });

  it("ranks again when the data changes", async () => {
    await goTo(app.page, "Orders");
    await button(app.page, "Edit").click();
    await app.page.getByLabel("Quantity").fill("1");
    await button(app.page, "Save order").click();
    await button(app.page, "Quote it").click();
    const { ranked } = await rank("N-2", "--weight", "1", "--ban-supplier", "Ferralde Foundry");
    await expect.poll(ranking).toEqual(figuresOf(ranked));
  });

  it("exports what it shows", async () => {
    const saving = app.page.waitForEvent("download");
    await button(app.page, "Export to Excel").click();
    const [, ...lines] = await readSheet(await (await saving).path(), "Ranking");
    expect(lines.map(([, cost, leadTime]) => [Math.round(cost), leadTime])).toEqual(await ranking());
  });

  it("selects a faster alternative from the changes that buy a day", async () => {
    const heading = app.page.getByRole("region", { name: "Selected alternative" }).getByRole("heading");
    const days = async () => Number(/in (\d+) days/.exec(await heading.innerText())![1]);
    const before = await days();
    const change = app.page.getByRole("table", { name: "Changes that save days" }).locator("tbody tr").first();
    await change.getByText(/^Finishes \d+ \w+, .*(sooner|later)$/).waitFor();
    const saved = parseInt(await change.locator("td").nth(1).innerText());
    await change.click();
    await expect.poll(days).toBe(before - saved);
  });
});
