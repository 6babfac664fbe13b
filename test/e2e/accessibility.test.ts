import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type App, axeViolations, launch, noBrowser } from "./harness.ts";
import { button, goTo } from "./planner.ts";

describe.skipIf(noBrowser()).each(["light", "dark"] as const)("axe in the %s theme", (colorScheme) => {
  let app: App;
  beforeAll(async () => void (app = await launch({ colorScheme })));
  afterAll(() => app.close());

  const settled = () => app.page.locator("main .mantine-Loader-root").first().waitFor({ state: "detached" });

  it.each(["Orders", "Alternatives", "Network", "Schedule", "Simulate", "Book", "Plan", "Data"])(
    "passes %s",
    async (screen) => {
      await goTo(app.page, screen);
      await app.page.getByRole("heading", { name: screen, level: 1 }).waitFor();
      await settled();
      expect(await axeViolations(app.page)).toEqual([]);
    },
  );

  it.each(["the quote", "the paper's view"])("passes each tab of %s", async (view) => {
    await goTo(app.page, "Alternatives");
    await app.page.getByText(/^Best found/).waitFor();
    if (view === "the paper's view") {
      await app.page.getByText("Without bookings or risk", { exact: true }).click();
      await button(app.page, "Shortlist it").click();
    }
    await app.page.getByRole("tab").first().waitFor();
    const tabs = await app.page.getByRole("tab").all();
    expect(tabs.length).toBeGreaterThan(1);
    for (const tab of tabs) {
      await tab.click();
      await settled();
      expect(await axeViolations(app.page)).toEqual([]);
    }
  });

  it("passes a running book: each tab of Book, its orders and an order under way", async () => {
    const running = await launch({ data: "examples/running-book", today: null, colorScheme });
    const { page } = running;
    try {
      const passes = async (text) => {
        await page.getByText(text).first().waitFor();
        expect(await axeViolations(page)).toEqual([]);
      };
      await passes("At risk");
      await goTo(page, "Book");
      const tabs = {
        Today: "Promises in danger",
        Timeline: "Safe date",
        Load: "Week from",
        Suppliers: "Worst delay",
        Delivered: "Promises kept",
      };
      for (const [name, text] of Object.entries(tabs)) {
        await page.getByRole("tab", { name }).click();
        await passes(text);
      }
      await page.getByRole("table").getByRole("button").first().click();
      await passes("Actual dates");
    } finally {
      await running.close();
    }
  });

  it("passes the help", async () => {
    await app.page.keyboard.press("?");
    await app.page.getByRole("dialog", { name: "Help" }).waitFor();
    expect(await axeViolations(app.page)).toEqual([]);
  });
});
