import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { axeViolations, launch, noBrowser } from "./harness.ts";

const soon = (read) => expect.poll(read, { timeout: 30_000 });

async function openNetwork(settings, paperView = true) {
  const app = await launch(settings);
  onTestFinished(() => app.close());
  const { page } = app;
  if (paperView) {
    await page.locator(".shell-link", { hasText: "Alternatives" }).click();
    await page.getByText("Without bookings or risk", { exact: true }).click();
  }
  await page.locator(".shell-link", { hasText: "Network" }).click();
  const settled = () => page.locator(".network-canvas[aria-busy=false]").waitFor();
  await settled();
  return {
    app,
    page,
    show: (name) => page.locator("label", { hasText: new RegExp(`^${name}$`) }).click(),
    option: (name) => page.getByRole("listbox").getByRole("option", { name }).first().click(),
    /** The nodes that Cytoscape has really drawn, with their boxes on the canvas. */
    async nodes() {
      await settled();
      return page.locator(".network-canvas > [role=img]").evaluate((canvas) =>
        canvas._cyreg.cy.nodes().map((node) => ({
          label: node.data("label"),
          classes: node.classes(),
          fontSize: node.numericStyle("font-size") * node.cy().zoom(),
          ...node.renderedBoundingBox({ includeOverlays: false, includeLabels: false }),
          at: node.renderedPosition(),
        })),
      );
    },
  };
}

describe.skipIf(noBrowser())("the Network screen", { timeout: 180_000 }, () => {
  test("shows what another source does, and uses, compares and bans it", async () => {
    const { app, page, show, option, nodes } = await openNetwork({ data: "examples/milling-machine" });
    const rank = async (...flags) =>
      JSON.parse(await app.cli("rank", app.workspace, "--order", "SO-1041", "--json", ...flags)).ranked[0];
    const figures = ({ cost, leadTime }) =>
      page.getByText(`Costs ${cost.toLocaleString("en-GB")}, takes ${leadTime} days`).waitFor();
    const labels = async () => (await nodes()).map(({ label }) => label).join("\n");
    const best = await rank();
    await figures(best);
    await page.getByText("With bookings and days off: 25 May 2027, 11 days late").waitFor();
    expect(await labels()).toMatch(/Arvenna.*Castrona.*Bilbao/s);

    await show("Strokes");
    await soon(labels).toContain("Tool magazine");
    const magazine = (await nodes()).find(({ label }) => label.startsWith("Tool magazine"));
    expect(magazine.classes).toContain("critical");
    await page.locator(".network-canvas > [role=img]").click({ position: magazine.at });
    await page.getByText("It has no other source.").waitFor();
    await page.getByPlaceholder("Find a part").fill("bed cast");
    await page.keyboard.press("Enter");
    // Ferralde asks 14,800 and 35 days, against Castrona's 17,900 and 21 days. The frame has a day to spare.
    const ferralde = page.getByRole("group", { name: "Buy bed casting from Ferralde" });
    await ferralde.getByText("Only this changed: −3,100 in cost, +13 days").waitFor();
    const pinned = await rank("--pin", "Buy bed casting from Ferralde");
    const saved = (best.cost - pinned.cost).toLocaleString("en-GB");
    await ferralde
      .getByText(`Pinned and ranked again: −${saved} in cost, +${pinned.leadTime - best.leadTime} days`)
      .waitFor();
    expect(await axeViolations(page)).toEqual([]);
    await ferralde.getByRole("button", { name: "Use this source" }).click();
    await figures({ cost: best.cost - 3100, leadTime: best.leadTime + 13 });

    await page.getByPlaceholder("Compare with").click();
    await option(/^No\. 1\b/);
    await soon(labels).toContain("≠ Bed casting");
    await page.getByRole("button", { name: "Close the details" }).click();
    await page.getByText("−3,100 in cost and +13 days of lead time, in 1 step").waitFor();
    await page.getByText("With bookings and days off it finishes on the same day").waitFor();
    await page.getByRole("button", { name: "Close the comparison" }).click();

    await page.getByPlaceholder("Find a part").fill("bed cast");
    await page.keyboard.press("Enter");
    const castrona = page.getByRole("group", { name: "Buy bed casting from Castrona" });
    await castrona.getByRole("button", { name: "Ban" }).press("Enter");
    const without = await rank("--ban", "Buy bed casting from Castrona");
    await figures(without);
    expect(await castrona.locator(":focus").innerText()).toBe("Lift the ban");

    await show("Hypergraph");
    const flags = [
      "--order",
      "SO-1041",
      "--ban",
      "Buy bed casting from Castrona",
      "--strokes",
      without.strokes.join(),
      "--json",
    ];
    const { arcVector } = JSON.parse(await app.cli("graph", app.workspace, ...flags));
    expect((await page.getByRole("group", { name: "Arc vector" }).innerText()).replace(/\s/g, "")).toBe(arcVector);
  });

  test("shows a receipt that the recommended offer takes, and what doing without it would cost", async () => {
    const data = mkdtempSync(join(tmpdir(), "strokeplan-receipt-"));
    onTestFinished(() => rmSync(data, { recursive: true }));
    cpSync("examples/milling-machine", data, { recursive: true });
    writeFileSync(join(data, "receipts.csv"), "receipt,sku,site,quantity,date\nPO-77,BED-CAST,Bilbao,1,2027-03-24\n");
    const { page, show, nodes } = await openNetwork({ data }, false);
    const labels = async () => (await nodes()).map(({ label }) => label).join("\n");
    await soon(labels).toContain("Already on order · 1 receipt");
    await show("Strokes");
    await page.getByPlaceholder("Find a part").fill("bed cast");
    await page.keyboard.press("Enter");
    await soon(labels).toContain("On order: PO-77");
    const receipt = page.getByRole("group", { name: "Receipt PO-77" });
    await receipt.getByText(/^Without it: \+\d/).waitFor();
    await page.getByText("Pinned and ranked again").first().waitFor();
    expect(await axeViolations(page)).toEqual([]);
    await receipt.getByRole("button", { name: "Do not wait for it" }).click();
    await receipt.getByRole("button", { name: "Take this receipt" }).waitFor();
    await soon(labels).not.toContain("PO-77");
  });

  test("stays legible at 300 parts, and opens by mouse and by keyboard", async () => {
    const { page, show, option, nodes } = await openNetwork({ data: "examples/machine-300", colorScheme: "dark" });
    for (const view of ["Sites", "Hypergraph", "Strokes"]) {
      await show(view);
      const drawn = await nodes();
      expect(drawn.length, view).toBeLessThan(70);
      expect(Math.min(...drawn.map(({ fontSize }) => fontSize)), view).toBeGreaterThan(8.5);
      const covers = (a, b) => a !== b && a.x1 < b.at.x && b.at.x < a.x2 && a.y1 < b.at.y && b.at.y < a.y2;
      expect(
        drawn.filter((a) => drawn.some((b) => covers(a, b))),
        view,
      ).toEqual([]);
    }
    // A worker that never answers stands in for a slow layout.
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = () => void (Worker.prototype.postMessage = postMessage);
    });
    const [worker] = page.workers();
    await page.getByLabel("Detail").selectOption("All parts");
    await Promise.all([worker.waitForEvent("close"), page.locator(".network-canvas").getByText("Stop").click()]);
    expect(await page.getByLabel("Detail").inputValue()).toBe("overview");

    const before = await nodes();
    const folded = before.find(({ label }) => /^Machining centre.*▸/s.test(label));
    await page.locator(".network-canvas > [role=img]").dblclick({ position: folded.at });
    await soon(async () => (await nodes()).length).toBeGreaterThan(before.length);

    await page.getByPlaceholder("Find a part").fill("P123");
    await option(/P123/);
    await soon(async () => (await nodes()).filter(({ classes }) => classes.includes("current")).length).toBe(1);

    await show("List");
    const rows = page.getByRole("table", { name: /The bill/ }).getByRole("row");
    const count = await rows.count();
    await page
      .getByRole("button", { name: /^What goes into/, expanded: false })
      .last()
      .press("Enter");
    await soon(() => rows.count()).toBeGreaterThan(count);
    expect(await axeViolations(page)).toEqual([]);
  });
});
