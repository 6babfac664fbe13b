import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import readWorkbook from "read-excel-file/node";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { axeViolations, launch, noBrowser } from "./harness.ts";

// A press takes five working days in the only bay. Its frame comes in 7 days or much later, or in 8 at most for 20 more.
describe.skipIf(noBrowser())("from a new order to a promise, and on to the next order", () => {
  let app, page;
  beforeAll(async () => ({ page } = app = await launch({ data: "test/shared/simulation/press.json" })));
  afterAll(() => app?.close());

  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const open = (screen) => page.getByRole("navigation").getByText(screen, { exact: true }).click();
  const shows = (place, text) => place.filter({ hasText: text }).first().waitFor();
  const summary = () => page.getByRole("group", { name: "Date and cost" });
  const verdict = () => page.getByRole("status", { name: "Recommendation" });
  const dialog = () => page.getByRole("dialog");

  async function enterOrder(name) {
    await page.getByRole("main").waitFor();
    await open("Orders");
    await button("New order").first().click();
    await dialog()
      .getByRole("textbox", { name: /^Order/ })
      .fill(name);
    await dialog().getByLabel("Work may start").fill("2027-03-01");
    await dialog().getByLabel("Due").fill("2027-03-17");
    await dialog().getByLabel("Late penalty a day").fill("10");
    await button("Save and quote").click();
    await page.getByText("Without bookings or risk", { exact: true }).click();
    await page.getByText("Ranking proven").waitFor();
    await page
      .getByRole("checkbox", { name: /^Shortlist/ })
      .nth(1)
      .waitFor();
  }

  async function switchTo(order) {
    await page.getByLabel("Current order").first().fill(order);
    await page.getByRole("option", { name: order }).click();
  }

  async function download(control) {
    const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
    return readFile(await file.path());
  }

  it("schedules the top of the ranking, and explains a lot by keyboard", async () => {
    await enterOrder("First");
    for (const place of [0, 1])
      await page
        .getByRole("checkbox", { name: /^Shortlist/ })
        .nth(place)
        .check();
    await open("Schedule");
    await shows(summary(), /13 Mar 2027.*4 days early.*Total cost600/);
    await shows(summary(), /Chance of on time[\d.]+%Promise/);
    await button("Commit…").click();
    await shows(dialog(), /The due date is at risk.*The date to promise, at 95%, is/);
    await button("Cancel", dialog()).click();
    await page.getByRole("heading", { name: "Why it cannot be earlier" }).waitFor();
    for (const key of ["Home", "ArrowDown", "ArrowDown"]) await page.getByRole("tree").press(key);
    await shows(page.getByRole("region", { name: "Build press" }), "Starts 8 Mar 2027, and is ready 13 Mar 2027.");
    expect(await axeViolations(page)).toEqual([]);
  });

  it("recommends the steady supplier, and warns where the weights favour the other", async () => {
    await button("Simulate it").click();
    await shows(verdict(), /Recommended: Alternative B.*Promise 16 Mar 2027.*in 100% of runs/);
    await shows(page.getByRole("columnheader"), /Alternative B.*As Alternative A, but: .* from Steady/);
    expect(await axeViolations(page)).toEqual([]);
    const weight = (kpi) => page.getByRole("slider", { name: `Weight of: ${kpi}` });
    for (const kpi of ["Chance of on time", "Date to promise", "Mean total cost"]) await weight(kpi).press("Home");
    await weight("Mean machine cost").press("ArrowRight");
    await shows(verdict(), "Best score: Alternative A, but only Alternative B meets the due date at 95%");
    await weight("Chance of on time").press("End");
    await shows(verdict(), "Recommended: Alternative B");
  });

  it("shows what a late supplier would do, replays it, reports it and keeps it", async () => {
    await button("Add a what-if").click();
    await dialog().getByLabel("Supplier", { exact: true }).click();
    await page.getByRole("option", { name: "Steady" }).click();
    await dialog().getByLabel("Days late").fill("1");
    await button("Simulate with it").click();
    await shows(verdict(), /Promise 17 Mar 2027.*Steady is 1 day late/);
    expect(String(await download(button("Export the report")))).toMatch(
      /Recommended: Alternative B.*Promise 17 Mar 2027/,
    );

    await page.getByRole("tab", { name: "Replay" }).click();
    await shows(
      page.getByRole("group", { name: "What happens in this run" }),
      /1 day after the schedule.*Buy frame, steady/,
    );
    await button("Play").click();
    await page.getByText("Delivered: 17 Mar 2027").waitFor();
    expect(await axeViolations(page)).toEqual([]);

    await app.restart();
    ({ page } = app);
    await open("Simulate");
    await shows(verdict(), /Promise 17 Mar 2027.*Steady is 1 day late/);
    expect(await page.getByRole("slider", { name: "Weight of: Chance of on time" }).getAttribute("aria-valuenow")).toBe(
      "10",
    );

    await page.getByRole("tab", { name: "Delays and workload" }).click();
    await shows(page.getByRole("region", { name: "Workload by plant" }), /North5 days/);
    await button("Remove: Steady is 1 day late").click();
    await shows(verdict(), "Promise 16 Mar 2027");
  });

  it("commits the winner with its reason, and exports its lists", async () => {
    await button("Commit Alternative B…").click();
    const reason = dialog().getByLabel("Why this alternative?");
    expect(await reason.inputValue()).toContain("Promise 16 Mar 2027");
    await reason.fill("The customer <needs> the date.");
    const promised = dialog().getByLabel("Date promised to the customer");
    await expect.poll(() => promised.inputValue()).toBe("2027-03-16");
    await promised.fill("2027-03-15");
    await shows(dialog(), "before the scheduled delivery");
    await promised.fill("2027-03-18");
    await button("Commit", dialog()).click();
    await shows(page.getByRole("note"), /for delivery on 16 Mar 2027.*Why: The customer <needs> the date\./);
    await shows(summary(), /Promise18 Mar 2027SafeForecast16 Mar 2027.*Chance100%.*Total cost620/);
    await button("Export").click();
    const sheets = await readWorkbook(await download(page.getByRole("menuitem", { name: /lists/ })));
    expect(JSON.stringify(sheets)).toContain("Buy frame, steady");
  });

  it("draws what was committed, and schedules another alternative when asked to", async () => {
    await open("Network");
    const picker = page.getByRole("combobox", { name: "Alternative shown" });
    expect(await picker.inputValue()).toMatch(/^Committed, Shortlist B/);
    await picker.click();
    await page.getByRole("option", { name: /^Shortlist A/ }).click();
    await button("Schedule it").click();
    await shows(summary(), "Total cost600");
    await page.getByLabel("What to schedule").selectOption("As committed");
    await shows(summary(), "Total cost620");
  });

  it("makes a second order wait for the first", async () => {
    await enterOrder("Second");
    await open("Schedule");
    await shows(summary(), /23 Mar 2027.*6 days late/);
    await shows(
      page.getByRole("region", { name: "Why it is 6 days late" }),
      /waits 8 days for North bay, booked for First/,
    );
    await page.getByRole("treeitem", { name: "1 booked for First, 9 Mar to 15 Mar" }).waitFor();
  });

  it("gives the second order the bay once the first is released", async () => {
    await switchTo("First");
    await button("Release…").click();
    await button("Release", dialog()).click();
    await dialog().waitFor({ state: "detached" });
    await switchTo("Second");
    await shows(summary(), /13 Mar 2027.*4 days early/);
  });

  it("marks a simulation whose data has changed, and refuses its schedule once it no longer fits", async () => {
    await open("Simulate");
    await shows(verdict(), "Top of the ranking");
    await app.cli(
      "commit",
      app.workspace,
      "--order",
      "First",
      "--stroke",
      "Build press",
      "--stroke",
      "Buy frame, cheap",
    );
    await page.getByText("The data has changed since").waitFor();
    await button("Commit…").click();
    await shows(dialog(), /no longer fits.*North bay.*First/);
    expect(await button("Commit", dialog()).isDisabled()).toBe(true);
    await button("Cancel", dialog()).click();
    await button("Work it out again").click();
    await shows(page.getByRole("row"), /Scheduled delivery20 Mar 2027/);
  });

  it("draws the forecast of a commitment that a holiday has moved, and says why", async () => {
    const file = join(app.folder, "holidays.csv");
    await writeFile(file, "site,date\nNorth,2027-03-10\n");
    await app.cli("import", file, "--into", app.workspace);
    await open("Orders");
    await shows(page.getByRole("row"), /First.*At risk.*16 Mar 2027/);
    await switchTo("First");
    await shows(page.getByRole("banner"), "At risk");
    await open("Schedule");
    await shows(page.getByRole("region", { name: "Troubles" }), '"Build press" now takes 3 days longer.');
    await page.getByRole("treeitem", { name: "Build press: starts 8 Mar, ready 16 Mar" }).first().waitFor();
    expect(await axeViolations(page)).toEqual([]);
    await button("Schedule it again").click();
    await shows(summary(), /16 Mar 2027.*Total cost600/);
  });
});
