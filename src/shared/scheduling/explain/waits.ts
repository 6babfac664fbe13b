import { listInWords, partName } from "../../model/words.ts";
import { ROUNDING } from "../../model/lots.ts";
import type { Resource } from "../../model/network.ts";
import { ResourceProfile } from "../problem/resource-profile.ts";
import { inputsReady } from "../problem/passes.ts";
import type { Project, Task, Times } from "../problem/project.ts";
import type { Wait } from "../schedule.ts";

/** Why a lot starts when it does. */
export interface LotDelay {
  waits: Wait[];
  /** The lot that it follows: one that held its resource until then, or else its last input, if that matters. */
  after?: Task;
}

/** What kept a lot from starting on some days. `names` are orders for a booking, and strokes for own lots. */
interface Obstacle {
  cause: Wait["cause"];
  resource?: Resource;
  names: string[];
  holder?: Task;
}

export function countDays(days: number, kind = ""): string {
  return `${days} ${kind}${days === 1 ? "day" : "days"}`;
}

function listed(names: string[]): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return listInWords(shown);
}

function wording({ cause, resource, names }: Obstacle, days: number, site: string): string {
  const waits = `waits ${countDays(days)}`;
  if (cause === "day off") return `${waits} for the next working day at ${site}`;
  if (cause === "holding") return `starts ${countDays(days)} later than it could, to keep the total cost down`;
  if (cause === "own lot") return `${waits} for ${resource!.name}, in use by ${listed(names)} of this order`;
  return `${waits} for ${resource!.name}, ${names.length ? `booked for ${listed(names)}` : "which is booked"}`;
}

/** Accounts for each day from the release to each lot's start. */
export function delaysOf({ context, evaluation, tasks }: Project, times: Times): LotDelay[] {
  const { start, ready } = times;
  const booked = new ResourceProfile(context);
  const { load } = context;
  load.clear();
  const holders = new Map<Resource, Task[]>();
  for (const task of tasks) {
    load.hold(task.uses, start[task.node], ready[task.node]);
    for (const { resource } of task.uses) if (!holders.get(resource)?.push(task)) holders.set(resource, [task]);
  }

  const lastReceipts = new Map(evaluation.receipts.map((taken) => [taken.item, taken]));

  const obstacleOn = (task: Task, day: number): Obstacle => {
    const end = task.calendar.ready(day, task.duration);
    for (const use of task.uses) {
      const full = booked.fullDay([use], day, end);
      if (full < 0) continue;
      const date = context.order.release + full;
      const bookings = use.resource.bookings.filter(
        ({ from, to, amount }) => from <= date && date <= to && amount > ROUNDING,
      );
      return { cause: "booking", resource: use.resource, names: bookings.flatMap(({ order }) => order ?? []) };
    }
    for (const use of task.uses) {
      const full = load.fullDay([use], day, end);
      if (full < 0) continue;
      const rivals = holders
        .get(use.resource)!
        .filter((t) => t !== task && start[t.node] <= full && full < ready[t.node]);
      const holder = rivals.find(({ node }) => ready[node] <= start[task.node]);
      return {
        cause: "own lot",
        resource: use.resource,
        names: rivals.map(({ lot }) => `"${lot.stroke.name}"`),
        holder,
      };
    }
    return { cause: "holding", names: [] };
  };

  return tasks.map((task) => {
    const { node, calendar, duration, uses, inputs } = task;
    const supplied = inputsReady(task, ready);
    const lastInput = tasks[inputs.find((input) => ready[input] === supplied) ?? -1] as Task | undefined;
    const found: { obstacle: Obstacle; days: number }[] = [];
    load.hold(uses, start[node], ready[node], -1);
    // Going back in time, so that a day off counts with whatever blocks the working day after it.
    let obstacle: Obstacle = { cause: "day off", names: [] };
    const unhindered = calendar.everyDay && !uses.length;
    if (unhindered && start[node] > supplied)
      found.push({ obstacle: obstacleOn(task, supplied), days: start[node] - supplied });
    const firstChance = load.earliestStart(calendar, duration, uses, supplied);
    for (let day = start[node] - 1; !unhindered && day >= supplied; day--) {
      if (calendar.firstStart(day, duration) === day) obstacle = obstacleOn(task, day);
      // A lot is not held back before the first day on which it could start.
      else if (day === firstChance - 1) obstacle = { cause: "day off", names: [] };
      const same = found.find(({ obstacle: o }) => o.cause === obstacle.cause && o.resource === obstacle.resource);
      if (!same) found.unshift({ obstacle: { ...obstacle, names: [...new Set(obstacle.names)] }, days: 1 });
      else {
        same.days++;
        same.obstacle.names = [...new Set([...obstacle.names, ...same.obstacle.names])];
      }
    }
    load.hold(uses, start[node], ready[node]);

    const { site } = task.lot.stroke.output;
    const waits = found.map(({ obstacle, days }) => ({
      cause: obstacle.cause,
      days,
      text: wording(obstacle, days, site),
    }));
    if (lastInput && supplied) {
      const { name, output } = lastInput.lot.stroke;
      waits.unshift({
        cause: "input",
        days: supplied,
        text: `waits ${countDays(supplied)} for ${partName(output)} ("${name}")`,
      });
    } else if (supplied) {
      const { item, receipt } = task.lot.stroke.inputs
        .map((input) => lastReceipts.get(input.item))
        .find((taken) => taken?.arrival === supplied)!;
      const text = `waits ${countDays(supplied)} for ${partName(item)} (receipt ${receipt.name})`;
      waits.unshift({ cause: "receipt", days: supplied, text });
    }
    const lastObstacle = found.findLast(({ obstacle }) => obstacle.cause !== "day off")?.obstacle;
    // Where the bookings leave no earlier gap, earlier inputs would change nothing.
    const blocked =
      lastObstacle?.cause === "booking" && booked.earliestStart(calendar, duration, uses, 0) === start[node];
    return { waits, after: blocked ? undefined : (lastObstacle?.holder ?? lastInput) };
  });
}
