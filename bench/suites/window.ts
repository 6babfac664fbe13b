import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Locator } from "playwright-core";
import { dateOf, dayOf } from "../../src/shared/basics/dates.ts";
import { noteProgress } from "../../src/shared/book/progress/note-progress.ts";
import { chromiumSettings } from "../../test/e2e/browser.ts";
import { type App, launch } from "../../test/e2e/harness.ts";
import { committedBook, FIRST_DAY, ORDERS } from "../committed-book.ts";
import { type Figure, formatSeconds, timed } from "../measure.ts";

/** Looks at every frame. A locator's own wait looks only twice a second, and keeps the page busy with roles and texts. */
async function shown({ page }: App, selector: string, text = ""): Promise<void> {
  await page.waitForFunction(
    ([selector, text]) => document.querySelector(selector)?.textContent.includes(text),
    [selector, text],
  );
}

/** Runs in the page. Seconds from each key press on the slider until the ranking for its weight is laid out. */
async function moveSlider(): Promise<number[]> {
  const slider = document.querySelector('[role="slider"]')!;
  const seconds: number[] = [];
  // There and back, since the slider keeps its place and a press at its end would move nothing.
  for (const key of [...Array<string>(10).fill("ArrowRight"), ...Array<string>(10).fill("ArrowLeft")]) {
    await new Promise((rested) => setTimeout(rested, 500));
    const started = performance.now();
    // The slider and the ranking are drawn from the same weight, in one pass.
    await new Promise<void>((followed) => {
      const observer = new MutationObserver(() => {
        observer.disconnect();
        followed();
      });
      observer.observe(slider, { attributeFilter: ["aria-valuenow"] });
      slider.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    });
    document.querySelector("main table")!.getBoundingClientRect();
    seconds.push((performance.now() - started) / 1000);
  }
  return seconds.sort((a, b) => a - b);
}

async function sliderFigure({ page }: App, list: string): Promise<Figure> {
  const moves = await page.evaluate(moveSlider);
  const median = moves[moves.length >> 1];
  return {
    work: `300 parts: from a move of the slider to the ${list} in their new order on screen, median of ${moves.length}`,
    result: `${formatSeconds(median)}, slowest ${formatSeconds(moves.at(-1)!)}`,
    target: "50 ms",
    met: median <= 0.05,
  };
}

/** A third of the orders are under way by then. */
const DAYS_LIVED = 63;

async function* bookFigures(): AsyncGenerator<Figure> {
  const today = dateOf(dayOf(FIRST_DAY) + DAYS_LIVED);
  const { tables } = noteProgress(await committedBook(), [{ kind: "to plan" }], dateOf(dayOf(today) - 3));
  const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
  const data = join(folder, "book.json");
  writeFileSync(data, JSON.stringify({ format: "strokeplan/1", ...tables }));
  const app = await launch({ data, today }).finally(() => rmSync(folder, { recursive: true }));
  try {
    const { page } = app;
    const button = (name: string | RegExp): Locator => page.getByRole("button", { name }).first();
    const chances = (): Promise<unknown> =>
      page.waitForFunction(() => !document.querySelector('[aria-label="Working out the chances"]'));
    await page.getByText(/in danger/).waitFor();
    await chances();
    // The server runs on, with its workers started. The window starts afresh, and so has no answer left.
    const opened = await timed(async () => {
      await page.reload();
      await shown(app, ".shell-rail");
      await page.keyboard.press("Alt+6");
      await shown(app, ".work-row");
    });
    const simulated = await timed(chances);
    yield {
      work: `${ORDERS} orders (${tables.lots.length.toLocaleString("en-US")} lots): from a blank window to the book on screen`,
      result: `${formatSeconds(opened.seconds)}, and its chances after ${formatSeconds(opened.seconds + simulated.seconds)}`,
      target: "1 s",
      met: opened.seconds <= 1,
    };
    const list = await page.locator(".work-index").innerHTML();
    const tick = (await button(/^All received/).elementHandle())!;
    const ticked = await timed(async () => {
      await tick.click();
      await page.waitForFunction((before) => document.querySelector(".work-index")!.innerHTML !== before, list);
    });
    yield {
      work: "In that book: from a tick to the new list of work on screen",
      result: formatSeconds(ticked.seconds),
    };
  } finally {
    await app.close();
  }
}

export default async function* (): AsyncGenerator<Figure> {
  if (!chromiumSettings.executablePath)
    return yield { work: "The window", result: "not measured: no Chrome or Chromium" };
  const app = await launch({ data: "examples/machine-300" });
  try {
    const find = app.page.getByRole("button", { name: "Quote it" });
    await app.page.getByText("Nothing in the data blocks").waitFor();
    const first = await timed(async () => {
      await find.click();
      await shown(app, "main", "We can promise");
    });
    const rest = await timed(() => shown(app, "main", "Best found"));
    yield {
      work: "300 parts: from Quote it to the first offers on screen",
      result: `${formatSeconds(first.seconds)}, and the last after ${formatSeconds(first.seconds + rest.seconds)}`,
      target: "1 s",
      met: first.seconds <= 1,
    };
    yield await sliderFigure(app, "offers");
    const ranked = await timed(async () => {
      await app.page.getByText("Without bookings or risk", { exact: true }).click();
      await shown(app, "main", "Ranking proven");
    });
    yield {
      work: "300 parts: from the switch to the paper's view to its proven ranking on screen",
      result: formatSeconds(ranked.seconds),
    };
    yield await sliderFigure(app, "paper's alternatives");
  } finally {
    await app.close();
  }
  yield* bookFigures();
}
