// Retakes the pictures of the manual, by going through docs/walkthrough.md in the built window.
import { join } from "node:path";
import { packageRoot } from "../src/main/package-root.ts";
import { launch } from "../test/e2e/harness.ts";
import { button, drawn, goTo } from "../test/e2e/planner.ts";

const app = await launch();
const { page } = app;

async function picture(name: string, shown: RegExp): Promise<void> {
  await page.getByRole("main").getByText(shown).first().waitFor();
  await page.mouse.move(640, 0);
  // Charts fade in, and the figures beside them come from calls of their own.
  await page.waitForTimeout(3000);
  await page.screenshot({ path: join(packageRoot, "docs/pictures", `${name}.png`) });
}

try {
  await picture("orders", /Nothing in the data blocks/);
  await button(page, "Quote it").click();
  for (const place of [0, 1])
    await page
      .getByRole("checkbox", { name: /^Shortlist/ })
      .nth(place)
      .check();
  await picture("alternatives", /days to spare/);
  await button(page, "Draw it").click();
  await drawn(page);
  await picture("network", /Critical path/);
  await button(page, "Schedule it").click();
  await picture("schedule", /Why it is/);
  await goTo(page, "Simulate");
  await picture("simulate", /Recommended/);
} finally {
  await app.close();
}
