import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { completeTables, type Row, type Tables } from "../src/shared/data/schema/tables.ts";
import { generateMachine } from "./machines.ts";

type Between = (least: number, most: number) => number;

function dice(seed: number): Between {
  const random = mersenne(seed);
  return (least, most) => uniformInt(random, least, most);
}

/** Stages at one site, each with `modes` ways that trade days for cost. The last stage is the order. */
function stages(count: number, modes: number, inputsOf: (stage: number) => number[], between: Between): Tables {
  const strokes: Row<"strokes">[] = [];
  const inputs: Row<"inputs">[] = [];
  for (let stage = 0; stage < count; stage++) {
    const taken = [...new Set(inputsOf(stage))];
    let [leadTime, fixedCost] = [between(1, 4), between(100 * modes, 200 * modes)];
    for (let mode = 0; mode < modes; mode++) {
      const stroke = `S${stage}.${mode}`;
      // One run covers all users, as one activity of a project does.
      strokes.push({ stroke, sku: `S${stage}`, site: "Plant", quantity: count, fixedCost, leadTime });
      for (const input of taken) inputs.push({ stroke, sku: `S${input}` });
      leadTime += between(1, 3);
      fixedCost -= between(10, 100);
    }
  }
  const orders = [{ order: "O", sku: `S${count - 1}`, site: "Plant", release: "2027-03-01" }];
  return completeTables({ strokes, inputs, orders });
}

/** The discrete time–cost trade-off: activities with three modes, each after a few earlier ones. */
export function projectNetwork(activities: number, links: number, seed = 1): Tables {
  const between = dice(seed);
  const unused = new Set<number>();
  const inputsOf = (stage: number): number[] => {
    if (stage === activities) return [...unused];
    const taken =
      stage < 4
        ? []
        : Array.from({ length: links }, () => between(Math.max(0, stage - Math.ceil(activities / 3)), stage - 1));
    for (const input of taken) unused.delete(input);
    unused.add(stage);
    return taken;
  };
  return stages(activities + 1, 3, inputsOf, between);
}

/** Each stage takes the `reach` stages before it. */
export function chain(length: number, modes: number, reach: number, seed = 1): Tables {
  const before = (stage: number): number[] =>
    Array.from({ length: Math.min(reach, stage) }, (_, back) => stage - 1 - back);
  return stages(length, modes, before, dice(seed));
}

/** A machine whose parts come in packs, with minimum orders and some stock, so that shared lots do not just add up. */
export function lumpyMachine(sharedShare: number, seed = 1): Tables {
  const between = dice(seed);
  const tables = generateMachine({ sharedShare, seed });
  const bought = new Set(tables.strokes.filter((row) => row.kind === "purchase").map((row) => row.sku));
  const strokes = tables.strokes.map((row): Row<"strokes"> => {
    if (row.kind !== "purchase" || (row.cost ?? 0) > 100) return row;
    const pack = [1, 1, 5, 10][between(0, 3)];
    return { ...row, quantity: pack, cost: (row.cost ?? 0) * pack, minRuns: pack === 1 ? between(0, 1) * 10 : 0 };
  });
  const items = tables.items.map((row) =>
    bought.has(row.sku) && !between(0, 19) ? { ...row, stock: between(1, 6) } : row,
  );
  return { ...tables, strokes, items };
}
