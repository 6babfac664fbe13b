// The shortest proof that the whole app works. The workflow runs it in Electron on each system.
import { expect, test } from "vitest";
import { launch, noBrowser } from "./harness.ts";
import { button } from "./planner.ts";

test.skipIf(noBrowser())("a first start ranks the example's offers in one click", async () => {
  const app = await launch();
  try {
    await button(app.page, "Quote it").click();
    await app.page.getByText(/^Best found/).waitFor();
    expect(await app.page.getByRole("region", { name: "The answer" }).innerText()).toContain("at a cost of 174,020");
    expect(await app.page.getByRole("table", { name: "Offers" }).locator("tbody tr").count()).toBeGreaterThan(3);
  } finally {
    await app.close();
  }
});
