import { chromiumSettings } from "../../test/e2e/browser.ts";
import { launch } from "../../test/e2e/harness.ts";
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

export default async function* (): AsyncGenerator<Figure> {
  if (!chromiumSettings.executablePath)
    return yield { work: "The window", result: "not measured: no Chrome or Chromium" };
  const app = await launch({ data: "examples/machine-300" });
  try {
    const find = app.page.getByRole("button", { name: "Quote it" });
    await app.page.getByText("Nothing in the data blocks").waitFor();
    const ranked = await timed(async () => {
      await find.click();
      await app.page.getByText("Ranking proven").waitFor();
    });
    yield {
      work: "300 parts: from Quote it to the proven ranking on screen",
      result: formatSeconds(ranked.seconds),
    };
    const moves = await app.page.evaluate(moveSlider);
    const median = moves[moves.length >> 1];
    yield {
      work: `300 parts: from a move of the slider to the new ranking on screen, median of ${moves.length}`,
      result: `${formatSeconds(median)}, slowest ${formatSeconds(moves.at(-1)!)}`,
      target: "50 ms",
      met: median <= 0.05,
    };
  } finally {
    await app.close();
  }
}
