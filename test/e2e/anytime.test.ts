import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { projectNetwork } from "../../bench/shapes.ts";
import { launch, noBrowser } from "./harness.ts";
import { button, figuresIn } from "./planner.ts";

it.skipIf(noBrowser())("shows a hard ranking unproven, and loses nothing by stopping or going on", async () => {
  const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const data = join(folder, "project.json");
  writeFileSync(data, JSON.stringify(projectNetwork(300, 6)));
  const { page, close } = await launch({ data });
  onTestFinished(close);
  const stop = async () => {
    await button(page, "Stop").click();
    await button(page, "Search longer").waitFor();
    await page.getByText(/^Not proven/).waitFor();
    return figuresIn(page, "Cheapest to fastest");
  };

  await button(page, "Quote it").click();
  await page.getByText("Without bookings or risk", { exact: true }).click();
  await page.getByText(/^Not proven, within/).waitFor();
  await page.getByRole("tab", { name: "Cheapest to fastest" }).click();
  const first = await stop();
  expect(first.length).toBeGreaterThan(2);

  await button(page, "Search longer").click();
  await page.getByRole("tab", { name: "Cheapest to fastest" }).click();
  const [cheapest] = await stop();
  expect(cheapest[0]).toBeLessThanOrEqual(first[0][0]);
});
