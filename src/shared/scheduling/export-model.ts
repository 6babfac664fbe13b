import { evaluateStrokes, type Sources } from "../model/configuration.ts";
import { dateOf } from "../basics/dates.ts";
import { dataError } from "../basics/faults.ts";
import type { Problem } from "../model/problem.ts";
import type { Search } from "../basics/search.ts";
import { CostSearch } from "./search/cost-search.ts";
import { NEVER } from "./problem/resource-profile.ts";
import { buildMilp, MOST_MILP_STEPS } from "./exact/milp-model.ts";
import { relaxationsOf, offerConstructed } from "./search/optimise.ts";
import { schedulingContext, projectOf } from "./problem/project.ts";
import { noRoomError } from "./quick.ts";
import type { Goal } from "./schedule.ts";
import { Incumbent } from "./search/incumbent.ts";
import { windowsOf } from "./problem/windows.ts";

export interface ModelOptions extends Sources {
  goal?: Goal;
  format: "lp" | "mps";
}

/** Users' names go only into comments, on one short line of plain characters. */
const plain = (text: string): string => text.replace(/[^ -~]|\\/g, "?").slice(0, 120);

/** The MILP of one configuration, as the scheduler gives it to HiGHS. */
export async function exportModel(problem: Problem, options: ModelOptions, search: Search<never>): Promise<string> {
  const { strokes, receipts, goal = "earliest", format } = options;
  const project = projectOf(schedulingContext(problem), evaluateStrokes(problem, strokes, receipts));
  if (!strokes.length)
    throw dataError("This order needs no lot, so it has no model.", "Choose an order that needs work.");
  const incumbent = new Incumbent(goal, false);
  offerConstructed(project, incumbent);
  if (incumbent.delivery === NEVER) throw noRoomError(project, incumbent.best!.times);
  const relaxations = relaxationsOf(project, incumbent);
  const priced = goal === "cheapest" ? new CostSearch(relaxations, incumbent).model() : undefined;
  const windows =
    goal === "cheapest" ? priced?.windows : windowsOf(relaxations.least, incumbent.delivery, MOST_MILP_STEPS);
  if (!windows) {
    throw dataError(
      `The model would have over ${MOST_MILP_STEPS} variables.`,
      "Bring the release and the due date closer.",
    );
  }

  const milp = buildMilp(windows, priced ? { value: "total", costByDay: priced.costByDay } : { value: "delivery" });
  const date = (day: number): string => dateOf(problem.order.release + day);
  const [last] = windows.byNode[relaxations.least.root];
  const comments = [
    `Minimises ${priced ? "the total cost" : "the day of delivery"}, over deliveries up to ${date(last.readies.at(-1)!)}.`,
    `lotN_dayD is 1 where lot N has started by day D. Day 0 is ${date(0)}.`,
    "Lots that no resource can hold up are folded into the first days and the costs of these:",
    ...windows.all.map(({ task }) => `lot${task.id}: ${plain(task.lot.stroke.name)}`),
  ];
  const text = (await search.loadSolver()).withModel(milp.toModelData(), (model) => {
    model.options.set("output_flag", false);
    for (const { task, starts, first } of windows.all) {
      for (const [at, day] of starts.entries()) model.passColName(first + at, `lot${task.id}_day${day}`);
    }
    return format === "lp" ? model.exportModel("lp") : new TextDecoder().decode(model.exportModel("mps"));
  });
  return comments.map((comment) => `${format === "lp" ? "\\" : "*"} ${comment}\n`).join("") + text;
}
