import type { Locator, Page } from "playwright-core";

export const button = (page: Page, name: string | RegExp): Locator =>
  page.getByRole("button", { name, exact: true }).first();

export const goTo = (page: Page, screen: string): Promise<void> =>
  page.getByRole("navigation", { name: "Screens" }).getByRole("button", { name: screen }).click();

/** The cost and lead time of each row of a list of alternatives, as shown in British English. */
export function figuresIn(page: Page, list: string): Promise<number[][]> {
  return page
    .getByRole("table", { name: list })
    .locator("tbody tr:has(td)")
    .evaluateAll((rows) =>
      rows.map((row) =>
        [3, 4].map((cell) => parseFloat(row.children[cell].firstChild!.textContent!.replaceAll(",", ""))),
      ),
    );
}

export const figuresOf = (configurations: { cost: number; leadTime: number }[]): number[][] =>
  configurations.map(({ cost, leadTime }) => [Math.round(cost), leadTime]);

/** Waits until the Network screen's canvas holds a picture. */
export async function drawn(page: Page): Promise<void> {
  await page.getByRole("heading", { name: "Network", level: 1 }).waitFor();
  await page.waitForFunction(() =>
    [...document.querySelectorAll("main canvas")].some((element) => {
      const canvas = element as HTMLCanvasElement;
      const pixels = canvas.width && canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data;
      return pixels && new Set(new Uint32Array(pixels.buffer)).size > 20;
    }),
  );
}

/** Presses Tab until the focus is on `target`. */
export async function tabTo(page: Page, target: Locator): Promise<void> {
  await target.waitFor();
  for (let presses = 0; presses < 80; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reaches ${target}`);
}
