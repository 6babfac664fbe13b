import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { menuTemplate } from "../../src/main/hosts/desktop/menu.ts";
import { axeViolations, launch, noBrowser } from "./harness.ts";

describe.skipIf(noBrowser())("a first start", () => {
  let app;
  beforeAll(async () => void (app = await launch()));
  afterAll(() => app?.close());

  const workspaces = () => readdirSync(join(app.folder, "home")).filter((name) => name.endsWith(".strokeplan"));

  test("opens a copy of the example, and the next start opens the same one", async () => {
    await app.page.getByText("SO-1041").first().waitFor();
    await app.restart();
    await app.page.getByText("SO-1041").first().waitFor();
    expect(workspaces()).toEqual(["Milling machine.strokeplan"]);
  });

  test("the page follows each screen of the desktop's View menu", async () => {
    let sent;
    const send = (detail) =>
      (sent = app.page.evaluate((detail) => dispatchEvent(new CustomEvent("strokeplan:command", { detail })), detail));
    const { submenu } = menuTemplate(send, [], false).find(({ label }) => label === "&View");
    const screens = submenu.filter((item) => item.click);
    expect(screens).toHaveLength(
      await app.page.getByRole("navigation", { name: "Screens" }).getByRole("button").count(),
    );
    for (const { label, click } of screens.toReversed()) {
      click();
      await sent;
      await app.page.getByRole("main", { name: label }).waitFor();
    }
  });

  test("the page runs no inline script, and both the error watch and axe notice a fault", async () => {
    await app.page.evaluate(() => {
      document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
      document.body.insertAdjacentHTML("beforeend", '<button id="nameless"></button>');
    });
    expect(await app.page.evaluate("window.ran")).toBeUndefined();
    await expect.poll(() => app.errors).toEqual([expect.stringContaining("Content Security Policy")]);
    app.errors.length = 0;
    expect(await axeViolations(app.page)).toContainEqual(expect.stringMatching(/^button-name: .*nameless/));
  });
});
