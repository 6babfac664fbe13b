import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSheet } from "read-excel-file/node";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { busyBay, buy, date, TODAY } from "../shared/quote/cases.ts";
import { axeViolations, launch, noBrowser } from "./harness.ts";
import { button, drawn, goTo } from "./planner.ts";

const answerIn = (page) => page.getByRole("region", { name: "The answer" });
const settled = (page) => page.getByText(/^Best found/).waitFor();
const shows = (place, text) => place.filter({ hasText: text }).first().waitFor();

describe.skipIf(noBrowser())("the quote", () => {
  it("goes from a new order to a committed promise in four clicks", async () => {
    const app = await launch({ data: "examples/milling-machine" });
    try {
      const { page } = app;
      await button(page, "New order").click();
      await page.getByLabel("Order *").fill("N-1");
      await page.getByLabel("Due").fill("2027-05-17");
      await button(page, "Save and quote").click();
      await settled(page);
      const { offers, recommended } = JSON.parse(await app.cli("quote", app.workspace, "--order", "N-1", "--json"));
      const { promise, cost } = offers[recommended];
      expect(promise <= "2027-05-17").toBe(true);
      const words = `${new Date(promise).toLocaleDateString("en-GB", { dateStyle: "medium", timeZone: "UTC" })}, at a cost of ${Math.round(cost).toLocaleString("en-GB")}.`;
      await shows(answerIn(page), `We can promise ${words}`);
      await button(page, "Commit…").click();
      await button(page.getByRole("dialog"), "Commit").click();
      await page.getByText(/N-1 is committed, and promised for/).waitFor();

      const saved = join(app.folder, "after.json");
      await app.cli("export", app.workspace, "--to", saved);
      expect(JSON.parse(readFileSync(saved, "utf8")).commitments).toMatchObject([{ order: "N-1", promised: promise }]);
    } finally {
      await app.close();
    }
  });
});

// The cheap frame may come so late that the press keeps the bay from order First.
describe.skipIf(noBrowser())("the quote among other orders", () => {
  const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
  let app, page;
  beforeAll(async () => {
    const frames = [buy("Wayward", "FRAME", 100, [3, 3, 9]), buy("Steady", "FRAME", 120, [4])];
    const tables = busyBay(frames, { due: date(14), price: 700 });
    tables.orders.push({ order: "Tight", sku: "PRESS", site: "A", release: date(4), due: date(14) });
    const data = join(folder, "bay.json");
    writeFileSync(data, JSON.stringify({ format: "strokeplan/1", ...tables, settings: [{ planningDate: TODAY }] }));
    ({ page } = app = await launch({ data }));
    await goTo(page, "Alternatives");
    await settled(page);
  });
  afterAll(() => app?.close().finally(() => rmSync(folder, { recursive: true })));

  const rows = () => page.getByRole("table", { name: "Offers" }).locator("tbody tr");
  const panel = () => page.getByRole("region", { name: "Selected offer" });

  async function download(item) {
    await button(page, "Export").click();
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: item }).click(),
    ]);
    return file.path();
  }

  it("has the list under the arrow keys at once, and says what sooner costs", async () => {
    await shows(answerIn(page), "We can promise 10 Mar 2027, at a cost of 620.");
    expect(await rows().allInnerTexts()).toEqual([
      expect.stringMatching(/Recommended.*620.*10 Mar 2027.*5 days to spare.*80/s),
      expect.stringMatching(/FRAME from Wayward.*Puts First at risk.*600.*14 Mar 2027.*100/s),
    ]);
    expect(await rows().nth(1).locator(".good").count()).toBe(0);
    await page.keyboard.press("ArrowDown");
    await shows(panel(), /Your choice: 14 Mar 2027 for 600.*FRAME from Steady4 days10 Mar\+205 a day/);
    expect(await axeViolations(page)).toEqual([]);
  });

  it("says whose promise an offer harms before it is committed", async () => {
    await button(page, "Commit…").click();
    await shows(page.getByRole("dialog"), /First: its chance of keeping 16 Mar 2027 falls from 100% to 6/);
    await button(page, "Commit all the same").waitFor();
    await button(page, "Cancel").click();
  });

  it("ranks by the slider, and draws two offers together", async () => {
    await page.getByRole("slider").press("End");
    await shows(rows().first(), "Wayward");
    await page.getByRole("tab", { name: "Compare" }).click();
    await shows(panel(), "4 days later, for 20 less");
    await button(page, "Draw both").click();
    await drawn(page);
    await goTo(page, "Alternatives");
  });

  it("exports the offers, and a report that states the bans", async () => {
    const [, ...lines] = await readSheet(await download("Offers, for Excel"), "Offers");
    expect(lines.map(([, cost]) => cost)).toEqual([620, 600]);
    await page.getByRole("combobox", { name: "Pin or ban" }).fill("ban supplier steady");
    await page.getByRole("option", { name: "Ban supplier: Steady" }).click();
    await shows(answerIn(page), "but it puts First at risk");
    await settled(page);
    expect(readFileSync(await download("Decision report"), "utf8")).toContain("Banned suppliers: Steady.");
  });

  it("keeps the service level with the data", async () => {
    await page.getByLabel("Service level").selectOption("50%");
    await shows(answerIn(page), "We can promise 11 Mar 2027");
    expect(JSON.parse(await app.cli("quote", app.workspace, "--order", "O", "--json")).service).toBe(0.5);
    await page.getByLabel("Service level").selectOption("95%");
  });

  it("says what keeps an order from its due date, with the re-plan one click away", async () => {
    await page.getByLabel("Current order").first().fill("Tight");
    await page.getByRole("option", { name: "Tight" }).click();
    await shows(answerIn(page), /21 Mar 2027.*6 days late.*Moving other orders would do it: 14 Mar 2027/);
    await page.getByRole("tab", { name: "Why late" }).click();
    await shows(panel(), /waits \d days for Bay, booked for First/);
    await button(page, "Re-plan with this order").click();
    await shows(page.locator('main[aria-label="Book"]'), /re-plan/i);
  });
});
