import type { Tables } from "../../src/shared/data/schema/tables.ts";
import { generateMachine } from "../machines.ts";
import { type Figure, formatSeconds } from "../measure.ts";
import { gapFigure, type PendingFigure, plainMilp, watch, withBaselines } from "../ranking-gaps.ts";
import { withPacksAndStock, withReceipts } from "../shapes.ts";

const SEEDS = [1, 2, 3, 4, 5];

export default async function* (): AsyncGenerator<Figure> {
  // The window starts its worker ahead of the first search.
  await watch(generateMachine({ parts: 12 }));
  const figures: PendingFigure[] = [];
  for (const sharedShare of [0.1, 0.3]) {
    const runs = [];
    for (const seed of SEEDS) runs.push(await watch(generateMachine({ sharedShare, seed }), true));
    const proven = runs.map((reports) => reports.find(({ frontExact }) => frontExact)?.seconds ?? Infinity);
    const { front } = runs[0].at(-1)!;
    figures.push({
      work: `300 parts, ${100 * sharedShare}% shared, ${SEEDS.length} machines`,
      result: `Front proven in ${formatSeconds(Math.min(...proven))} to ${formatSeconds(Math.max(...proven))}`,
      target: "1.5 s",
      met: Math.max(...proven) <= 1.5,
      baseline: () => plainMilp(generateMachine({ sharedShare }), front),
    });
  }

  const machine = (): Tables => generateMachine({ sharedShare: 0.3 });
  figures.push(
    await gapFigure("30% shared, with 48 receipts", () => withReceipts(machine(), 48), 0),
    await gapFigure("30% shared, with packs, minimum orders and stock", () => withPacksAndStock(machine()), 0.003),
    await gapFigure("Six plants, all lanes, none shared", () => generateMachine({ plants: 6 }), 0),
    await gapFigure("Six plants, all lanes, 30% shared", () => generateMachine({ plants: 6, sharedShare: 0.3 }), 0.005),
    await gapFigure("90% shared", () => generateMachine({ sharedShare: 0.9 }), 0.005),
  );
  yield* withBaselines(figures);
}
