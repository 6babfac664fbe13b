import { chromiumSettings } from "../../test/e2e/browser.ts";
import { type App, launch } from "../../test/e2e/harness.ts";
import { type Figure, formatSeconds, timed } from "../measure.ts";

/** Runs in the page. Seconds from each key press on the slider until the ranking for its weight is laid out. */
async function moveSlider(): Promise<number[]> {
  const slider = document.querySelector('[role="slider"]')!;
  const seconds: number[] = [];
  for (const key of [...Array<string>(10).fill("ArrowRight"), ...Array<string>(9).fill("ArrowLeft")]) {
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

export default async function* (): AsyncGenerator<Figure> {
  if (!chromiumSettings.executablePath)
    return yield { work: "The window", result: "not measured: no Chrome or Chromium" };
  const app = await launch({ data: "examples/machine-300" });
  try {
    const find = app.page.getByRole("button", { name: "Quote it" });
    await app.page.getByText("Nothing in the data blocks").waitFor();
    const first = await timed(async () => {
      await find.click();
      await app.page.getByText(/^We can promise/).waitFor();
    });
    const rest = await timed(() => app.page.getByText(/^Best found/).waitFor());
    yield {
      work: "300 parts: from Quote it to the first offers on screen",
      result: `${formatSeconds(first.seconds)}, and the last after ${formatSeconds(first.seconds + rest.seconds)}`,
      target: "1 s",
      met: first.seconds <= 1,
    };
    yield await sliderFigure(app, "offers");
    const ranked = await timed(async () => {
      await app.page.getByText("Paper's view", { exact: true }).click();
      await app.page.getByText("Ranking proven").waitFor();
    });
    yield {
      work: "300 parts: from the switch to the paper's view to its proven ranking on screen",
      result: formatSeconds(ranked.seconds),
    };
    yield await sliderFigure(app, "paper's alternatives");
  } finally {
    await app.close();
  }
}
