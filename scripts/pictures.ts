// Retakes the pictures of the manual, by going through docs/walkthrough.md in the built window: npm run pictures
import { join } from "node:path";
import type { Page } from "playwright-core";
import { packageRoot } from "../src/main/package-root.ts";
import { launch } from "../test/e2e/harness.ts";
import { button, drawn, goTo } from "../test/e2e/planner.ts";

/** Charts fade in, and the figures beside them come from calls of their own. */
const SETTLING_MS = 2_500;

async function picture(page: Page, name: string, shown: RegExp): Promise<void> {
  await page.getByRole("main").getByText(shown).first().waitFor();
  await page.mouse.move(640, 0);
  await page.waitForTimeout(SETTLING_MS);
  await page.screenshot({ path: join(packageRoot, "docs/pictures", `${name}.png`) });
}

async function inWindow(data: string | undefined, work: (page: Page) => Promise<void>): Promise<void> {
  const app = await launch({ data, today: null, viewport: { width: 1366, height: 768 } });
  await work(app.page).finally(() => app.close());
}

await inWindow(undefined, async (page) => {
  await button(page, "Quote it").click();
  await page.getByText(/^Best found/).waitFor();
  await picture(page, "alternatives", /We can promise/);
  const shortlist = page.getByRole("checkbox", { name: /^Shortlist/ });
  await shortlist.first().check();
  await shortlist.last().check();
  await button(page, "Draw it").click();
  await drawn(page);
  await picture(page, "network", /Critical path/);
  await button(page, "Schedule it").click();
  await picture(page, "schedule", /Total cost/i);
  await goTo(page, "Simulate");
  await picture(page, "simulate", /Recommended/);
});

await inWindow("examples/running-book", async (page) => {
  await picture(page, "orders", /At risk/);
  await goTo(page, "Book");
  await picture(page, "book", /Promises in danger/);
});
