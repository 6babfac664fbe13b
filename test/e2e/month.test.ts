import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { dayOf } from "../../src/shared/basics/dates.ts";
import { axeViolations, launch, noBrowser } from "./harness.ts";
import { button, goTo } from "./planner.ts";

const CASTING = "Buy bed casting from Castrona";
const STATES = { safe: "Safe", "at risk": "At risk", late: "Late", "plan broken": "Plan broken" };

const shown = (date) =>
  new Date(date).toLocaleDateString("en-GB", { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" });

// Each test goes on from the one before. Every commit is of a proven earliest schedule, so the dates never vary.
describe.skipIf(noBrowser())("a planner's month on the milling machine", () => {
  let app, page;
  beforeAll(async () => ({ page } = app = await launch({ data: "examples/milling-machine", today: null })));
  afterAll(() => app?.close());

  const shows = (place, text) => place.filter({ hasText: text }).first().waitFor();
  const dialog = () => page.getByRole("dialog");
  const closed = () => dialog().waitFor({ state: "detached" });
  const lastChange = () => page.getByRole("status", { name: "Last change" });
  const dangers = () => page.getByRole("region", { name: /^Promises in danger/ });
  const book = async () => JSON.parse(await app.cli("book", app.workspace, "--json"));
  const statusOf = async (name) => (await book()).orders.find(({ order }) => order === name);

  let exports = 0;
  async function tables() {
    const file = join(app.folder, `${exports++}.json`);
    await app.cli("export", app.workspace, "--to", file);
    return JSON.parse(await readFile(file, "utf8"));
  }

  async function csv(table, text) {
    const file = join(app.folder, `${table}.csv`);
    await writeFile(file, text);
    return file;
  }
  const importCsv = async (table, text) => app.cli("import", await csv(table, text), "--into", app.workspace);

  async function moveTo(date) {
    await button(page, /^Planning date/).click();
    await dialog().getByLabel("Count this day as today").fill(date);
    await button(dialog(), "Move the date").click();
    await button(page, `Planning date ${shown(date)}`).waitFor();
    await closed();
  }

  async function proposeEarliest(order) {
    await page.getByLabel("Current order").first().fill(order);
    await page.getByRole("option", { name: order }).click();
    await page.waitForFunction((name) => document.title.includes(name), order);
    await goTo(page, "Schedule");
    await page.getByLabel("What to schedule").selectOption("best");
    await page.getByText("Proven earliest of all alternatives").waitFor();
    await button(page, "Commit…").click();
  }

  async function expectOrdersAsInBook() {
    await goTo(page, "Orders");
    const { orders } = await book();
    const rows = page.getByRole("table", { name: "Orders" }).locator("tbody tr").filter({ hasNotText: "Open" });
    const cells = () => rows.evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
    const expected = orders.map(({ order, state, promise, forecast, chance }) => [
      expect.stringContaining(order),
      STATES[state],
      shown(promise),
      forecast ? expect.stringContaining(shown(forecast)) : "",
      forecast ? `${Math.floor(100 * chance + 1e-9)}%` : "",
      expect.anything(),
      expect.anything(),
    ]);
    await expect.poll(cells, { timeout: 30_000 }).toEqual(expected);
  }

  it("goes to the real day in one click, and back", async () => {
    await button(page, "Use the real day").click();
    await button(page, /^Planning date/).waitFor({ state: "detached" });
    expect((await tables()).settings ?? []).toEqual([]);
    await button(page, "Undo").click();
    await button(page, "Planning date 1 Mar 2027").waitFor();
  });

  it("plans nothing in the past for an order that was released two weeks ago", async () => {
    await moveTo("2027-03-15");
    for (const order of ["SO-1042", "SO-1041", "SO-1043"]) {
      await proposeEarliest(order);
      await shows(dialog(), "No other order's promise is put at risk.");
      await button(dialog(), "Commit").click();
      await shows(lastChange(), `${order} is committed, and promised for`);
      await page.getByRole("note").waitFor();
    }
    const { lots } = await tables();
    expect(lots.map(({ start }) => start).sort()[0]).toBe("2027-03-15");
    expect((await book()).orders.map(({ state }) => state)).toEqual(["safe", "safe", "safe"]);
    await expectOrdersAsInBook();
  });

  it("ticks off a supplier's purchases, takes that back, and notes that all went to plan", async () => {
    await goTo(page, "Book");
    const { work } = await book();
    await button(page, `${work.order.length} to order`).waitFor();
    expect(await axeViolations(page)).toEqual([]);
    const castings = work.order.filter(({ supplier }) => supplier === "Castrona Foundry");
    await button(page, "All ordered: Castrona Foundry").click();
    await button(page, `${work.order.length - castings.length} to order`).waitFor();
    expect((await tables()).progress).toMatchObject(castings.map(({ order, stroke }) => ({ order, stroke })));
    await button(page, "Undo").click();
    await button(page, `${work.order.length} to order`).waitFor();
    expect((await tables()).progress ?? []).toEqual([]);

    await button(page, "All went to plan").click();
    await page.getByText("Nothing is left to do today").waitFor();
    await moveTo("2027-03-22");
    await page.getByRole("heading", { name: /^Chase/ }).waitFor();
    await button(page, "All went to plan").click();
    await button(dialog(), "Yes, tick off all").click();
    await page.getByText("Nothing is left to do today").waitFor();
    await shows(dangers(), "None. 3 promises hold");
  });

  it("passes on no more of a supplier's delay than its 10 days, and says why the promise is in danger", async () => {
    const before = await statusOf("SO-1041");
    await button(page, "Note a new date…").click();
    await dialog().getByRole("combobox").fill("1041 bed casting");
    await page.getByRole("option", { name: CASTING }).click();
    await shows(dialog(), "Expected so far on 5 Apr 2027");
    await dialog().getByLabel("Now expected on").fill("2027-03-01");
    await button(dialog(), "Note it").click();
    await shows(dialog().getByRole("alert"), "1 Mar 2027");
    await dialog().getByLabel("Now expected on").fill("2027-04-15");
    expect(await axeViolations(page)).toEqual([]);
    await button(dialog(), "Note it").click();
    await shows(dangers().getByRole("listitem"), /SO-1041.*At risk.*expected on 15 Apr 2027, 10 days after its plan/);
    const slip = dayOf((await statusOf("SO-1041")).forecast) - dayOf(before.forecast);
    expect(slip).toBeGreaterThan(0);
    expect(slip).toBeLessThanOrEqual(10);
  });

  it("loses no more than a week to a week's breakdown", async () => {
    const before = await statusOf("SO-1042");
    await button(page, "Note a breakdown…").click();
    await dialog().getByLabel("Resource").selectOption("Ulm assembly bay");
    await dialog().getByLabel("First day out").fill("2027-04-19");
    await dialog().getByLabel("Last day out").fill("2027-04-25");
    await button(dialog(), "Note it").click();
    await shows(lastChange(), "Ulm assembly bay is out of use");
    const slip = dayOf((await statusOf("SO-1042")).forecast) - dayOf(before.forecast);
    expect(slip).toBeGreaterThan(0);
    expect(slip).toBeLessThanOrEqual(7);
    await expectOrdersAsInBook();
    await shows(page.getByRole("row"), /SO-1042.*waits \d days for Ulm assembly bay/);
  });

  it("says whose promise a commit would harm, before it is made", async () => {
    // On paper it is out of the bay before SO-1041 needs that, but it may take far longer.
    await importCsv("strokes", "stroke,sku,site,cost,leadTime,leadTimeMax\nOverhaul,OVERHAUL,Gyor,9000,10,70\n");
    await importCsv("uses", "stroke,resource\nOverhaul,Gyor assembly bays\n");
    await importCsv("orders", "order,sku,site\nRepair,OVERHAUL,Gyor\n");
    await shows(page.getByRole("row"), /Repair.*Open/);
    await proposeEarliest("Repair");
    const preview = await app.cli("commit", app.workspace, "--order", "Repair", "--best", "--preview");
    const [, order, before, after] = /harms (\S+): .* from (\d+%) to (\d+%)/.exec(preview);
    await shows(dialog().getByRole("alert"), new RegExp(`${order}'s chance .* falls from ${before} to ${after}`));
    await button(dialog(), "Commit all the same").waitFor();
    await button(dialog(), "Cancel").click();
  });

  it("fits the rush order in by a re-plan, which is refused on changed data and can be undone", async () => {
    const planned = () => page.getByRole("heading", { name: "What to change" }).waitFor();
    const row = (order) =>
      page.getByRole("table", { name: "Orders before and after" }).getByRole("row", { name: order });
    await importCsv("orders", "order,sku,site,due,latePenalty\nRush,MILL,Customer,2027-06-04,20000\n");
    await goTo(page, "Orders");
    await shows(page.getByRole("row"), /Rush.*Open/);
    await goTo(page, "Book");
    await button(page, "Re-plan…").click();
    await page.getByLabel("Open orders to add").first().fill("Rush");
    await page.getByRole("option", { name: "Rush" }).click();
    await page.keyboard.press("Escape");
    await page.getByRole("checkbox", { name: "Hold SO-1042 where it is" }).click();
    await shows(row("Rush"), "added");
    await planned();
    expect(await axeViolations(page)).toEqual([]);

    await importCsv("suppliers", "supplier\nNorvik Fasteners\n");
    await page.getByText("The data has changed since").waitFor();
    expect(await button(page, /^Apply/).isDisabled()).toBe(true);
    const before = await tables();
    await button(page, "Work it out again").click();
    await button(page, /^Apply/).click();
    await shows(lastChange(), "The re-plan is applied");
    expect(await statusOf("Rush")).toMatchObject({ lateDays: 0 });
    const after = await tables();
    expect(after.progress).toEqual(before.progress);
    // Only what waits for the broken bay has to move.
    const purchases = ({ lots }) => lots.filter(({ order, stroke }) => order === "SO-1042" && stroke.startsWith("Buy"));
    expect(purchases(after)).toEqual(purchases(before));

    await button(page, "Undo").click();
    await shows(lastChange(), "Taken back");
    expect(await tables()).toEqual(before);
  });

  it("agrees a date that is safe again", async () => {
    const { safeDate } = await statusOf("SO-1041");
    const danger = dangers()
      .getByRole("listitem")
      .filter({ has: button(page, "SO-1041") });
    await button(danger, "Agree a new date…").click();
    await button(dialog(), "Note the promise").click();
    await danger.waitFor({ state: "detached" });
    expect(await statusOf("SO-1041")).toMatchObject({ state: "safe", promise: safeDate });
  });

  it("tells a new price from a plan that no longer holds", async () => {
    const states = async () => (await book()).orders.map(({ order, state }) => [order, state]).sort();
    const before = await states();
    const stroke = (await tables()).strokes.find(({ stroke }) => stroke === "Build milling machine in Gyor");
    await importCsv("strokes", `stroke,sku,site,cost\n${stroke.stroke},MILL,Gyor,${stroke.cost + 1}\n`);
    const costs = page.getByRole("region", { name: "A cost changed" });
    await shows(costs, "+3 in all, on 2 orders. It moves no date.");
    expect(await states()).toEqual(before);
    await button(costs, "Accept the new costs").click();
    await costs.waitFor({ state: "detached" });

    await importCsv("orders", "order,sku,site,quantity\nSO-1042,MILL,Customer,5\n");
    await shows(dangers().getByRole("listitem"), /SO-1042.*Plan broken/);
    const { troubles } = await statusOf("SO-1042");
    const { warnings } = JSON.parse(await app.cli("check", app.workspace, "--json"));
    expect(warnings.map(({ message }) => message)).toContainEqual(expect.stringContaining(troubles[0].text));
    await expectOrdersAsInBook();
    await importCsv("orders", "order,sku,site,quantity\nSO-1042,MILL,Customer,1\n");
  });

  it("receives an open purchase order, takes progress from a file, and keeps a casting for its order", async () => {
    await importCsv("receipts", "receipt,sku,site,quantity,date,supplier\nPO-1,TBL-CAST,Gyor,1,2027-04-05,Spot\n");
    await moveTo("2027-04-05");
    await goTo(page, "Book");
    await page.getByLabel("Find a part, supplier or order").fill("PO-1");
    await button(page, "Received: PO-1").click();
    await shows(lastChange(), "by PO-1");

    await button(page, "Progress from a file").click();
    const file = await csv("progress", `order,stroke,start,ready,done\nSO-1042,${CASTING},2027-03-15,2027-04-05,yes\n`);
    await dialog().locator("input[type=file]").setInputFiles(file);
    await button(dialog(), "Import").click();
    await button(dialog(), "Done").click();
    await closed();
    const stockOf = async (sku) => (await tables()).items.find((row) => row.sku === sku).stock;
    expect([await stockOf("BED-CAST"), await stockOf("TBL-CAST")]).toEqual([1, 1]);

    const { strokes } = JSON.parse(
      await app.cli("schedule", app.workspace, "--order", "Rush", "--rank", "1", "--json"),
    );
    expect(strokes.filter((name) => /^Buy (bed|table) casting/.test(name))).toEqual([expect.stringContaining("bed")]);
  });

  it("draws what is done and under way, and lists the purchases of an order that is cancelled", async () => {
    await button(page, "All went to plan").click();
    await button(dialog(), "Yes, tick off all").click();
    await closed();
    await goTo(page, "Orders");
    await button(page, /^SO-1043/).click();
    await button(page.getByRole("region", { name: "Order SO-1043" }), "Schedule").click();
    await page.getByLabel("Find a lot").fill("bed casting");
    await page
      .getByRole("treeitem", { name: /from Ferralde: under way, began 22 Mar, ready 26 Apr/ })
      .first()
      .click();
    await button(page, "New date, or done…").waitFor();
    expect(await axeViolations(page)).toEqual([]);

    const before = await tables();
    await goTo(page, "Orders");
    await button(page, "Cancel…").click();
    await shows(dialog().getByRole("region", { name: "Purchases to cancel" }), /Ferralde Foundry: 2 × BED-CAST/);
    await dialog().getByLabel("I will cancel them with the suppliers").check();
    expect(await axeViolations(page)).toEqual([]);
    await button(dialog(), "Cancel the order").click();
    await shows(lastChange(), "SO-1043 is cancelled");
    expect((await tables()).orders.map(({ order }) => order)).not.toContain("SO-1043");
    await button(page, "Undo").click();
    await shows(lastChange(), "Taken back");
    expect(await tables()).toEqual(before);
  });

  it("moves a delivered order to the history, and keeps today from going back before the progress", async () => {
    await moveTo("2027-05-10");
    await goTo(page, "Book");
    await button(page, "All went to plan").click();
    await button(dialog(), "Yes, tick off all").click();
    await closed();
    await page.getByRole("tab", { name: "Delivered" }).click();
    await shows(page.getByRole("row"), /SO-1042.*8 May 2027Promise kept/);
    await button(page, /^Planning date/).click();
    await dialog().getByLabel("Count this day as today").fill("2027-04-01");
    await shows(dialog(), /Progress is noted up to \d+ May 2027/);
    expect(await button(dialog(), "Move the date").isDisabled()).toBe(true);
  });
});
