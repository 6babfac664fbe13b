import { type Command, InvalidArgumentError, Option } from "commander";
import { dataError } from "../../../shared/basics/faults.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import {
  type Plan,
  PLAN_GOALS,
  PLAN_SECONDS,
  type PlanProgress,
  type PlanReport,
  type PlanRequest,
  type Scenario,
  SCENARIO_FAMILIES,
  STRATEGIES,
  type TraceStart,
} from "../../../shared/planning/production/plan.ts";
import { tracePlan } from "../../../shared/planning/production/trace.ts";
import { planSheets } from "./sheets.ts";
import { runPlan, runScenarios, runStrategies } from "./run.ts";
import type { JobSettings } from "../../workers/pool.ts";
import { today } from "../../clock.ts";
import { dataCommand, loadData } from "../../cli/data.ts";
import { interruption, jsonOption, numberIn, timeLimitOption } from "../../cli/options.ts";
import { formatNumber, print, printFaults, printJson, printProgress } from "../../cli/output.ts";
import { headline, printCosts, printPlan, printScenarios, printTrace } from "./output.ts";
import { saveWorkbook, workbookOption } from "../../cli/workbook-option.ts";
import { warmUp } from "../../workers/pool.ts";

interface Flags extends PlanRequest {
  compare?: boolean;
  scenario?: Scenario[];
  sensitivity?: number;
  traceDelivery?: string;
  traceLot?: string;
  traceCustomer?: string;
  tracePeriod?: string;
  to?: string;
  timeLimit: number;
  json?: boolean;
}

/** What a run found: for the workbook, for `--json`, and as text. */
interface Outcome {
  report: PlanReport;
  json: object;
  print(): void;
}

function parseScenario(text: string, earlier: Scenario[] = []): Scenario[] {
  const [, name, site, number] = /^(\w+)(?:@(.+))?=([+-]?[\d.]+)%?$/.exec(text) ?? [];
  const family = SCENARIO_FAMILIES.find((known) => known === name);
  if (!family)
    throw new InvalidArgumentError(
      `Write it like holding=+10 or setup@Ulm=-20, with one of: ${SCENARIO_FAMILIES.join(", ")}.`,
    );
  return [...earlier, { family, percent: numberIn(-100, 10_000)(number), ...(site && { sites: [site] }) }];
}

export function addPlanCommands(program: Command): void {
  const traces = ["traceDelivery", "traceLot"];
  const scenarios = ["scenario", "sensitivity"];
  dataCommand(program, "plan")
    .description("plan repeat products over many periods, for least cost or most profit")
    .addOption(new Option("--goal <GOAL>", "default: profit where the demand has prices").choices(PLAN_GOALS))
    .addOption(
      new Option("--strategy <HOW>", "all sites together (default), or each in turn")
        .choices(STRATEGIES)
        .conflicts(scenarios),
    )
    .addOption(new Option("--compare", "plan by both strategies").conflicts(["strategy", ...scenarios, ...traces]))
    .addOption(
      new Option("--scenario <FAMILY[@SITE]=PERCENT>", "plan again with one family of costs changed (repeatable)")
        .argParser(parseScenario)
        .conflicts(traces),
    )
    .addOption(
      new Option("--sensitivity <PERCENT>", "a scenario down and up for every family")
        .argParser(numberIn(0.01, 10_000))
        .conflicts(["scenario", ...traces]),
    )
    .addOption(
      new Option("--trace-delivery <SKU>", "follow its deliveries back to the suppliers").conflicts("traceLot"),
    )
    .option("--trace-lot <STROKE>", "follow its lots forward to the customers")
    .addOption(new Option("--trace-customer <NAME>", "only the deliveries to this customer").conflicts("traceLot"))
    .option("--trace-period <PERIOD>", "only the deliveries or lots of this period")
    .option("--gap <SHARE>", "stop once proven this close to the best, such as 0.001", numberIn(0, 1))
    .addOption(workbookOption())
    .addOption(timeLimitOption(PLAN_SECONDS))
    .hook("preAction", warmUp)
    .addOption(jsonOption())
    .action(async (_: string, flags: Flags, command: Command) => {
      const tables = await loadData(command);
      checkTraceFlags(tables, flags);
      const outcome = await run(tables, flags);
      printProgress("");
      printFaults(outcome.report.plan.warnings);
      if (flags.json) printJson(outcome.json);
      else outcome.print();
      if (flags.to !== undefined) await saveWorkbook(flags.to, planSheets(outcome.report));
    });
}

async function run(tables: Tables, flags: Flags): Promise<Outcome> {
  const { goal, strategy, gap, timeLimit, scenario, sensitivity } = flags;
  const common = { goal, gap, today: today(tables) };
  let best = "";
  const settings: JobSettings<PlanProgress> = {
    timeLimit,
    signal: interruption(),
    onProgress: ({ step, plan }) => printProgress(`${step}. ${(best = plan ? headline(plan) : best)}`),
  };

  if (flags.compare) {
    const { global: plan, ...comparison } = await runStrategies({ tables, request: common }, settings);
    const { siteBySite, saving = 0, savingShare, faults } = comparison;
    printFaults(faults.map((fault) => ({ ...fault, severity: "warning" })));
    const show = (): void => {
      print(
        `All sites together: ${headline(plan)}`,
        `Site by site: ${siteBySite ? headline(siteBySite) : "No plan."}`,
        "",
      );
      printCosts(siteBySite ? [plan, siteBySite] : [plan]);
      if (siteBySite)
        print(
          "",
          `Planning together gains ${formatNumber(saving)}${savingShare ? ` (${formatNumber(100 * savingShare)}%)` : ""}.`,
        );
    };
    return { report: { plan, siteBySite }, json: { ...plan, ...comparison }, print: show };
  }

  if (scenario || sensitivity) {
    const request = { ...common, scenarios: scenario, percent: sensitivity };
    const { base: plan, scenarios } = await runScenarios({ tables, request }, settings);
    const show = (): void => {
      print(`Base plan: ${headline(plan)}`, "");
      printScenarios(scenarios);
    };
    return { report: { plan, scenarios }, json: { ...plan, scenarios }, print: show };
  }

  const plan = await runPlan({ tables, request: { ...common, strategy } }, settings);
  const start = traceStart(plan, flags);
  if (!start) return { report: { plan }, json: plan, print: () => printPlan(plan) };
  const trace = tracePlan(plan, start);
  const show = (): void => {
    print(headline(plan), "");
    if (trace.nodes.length) printTrace(trace);
    else print(`The plan has no such ${"lots" in start ? "lot" : "delivery"} to trace.`);
  };
  return { report: { plan }, json: { ...plan, trace }, print: show };
}

/** A misspelt name is refused before the search, not after it. */
function checkTraceFlags({ demand, strokes, periods }: Tables, flags: Flags): void {
  const check = (name: string | undefined, what: string, known: (string | undefined)[]): void => {
    if (name === undefined) return;
    if (flags.traceDelivery === undefined && flags.traceLot === undefined) {
      throw dataError(`There is nothing to trace for ${what} "${name}".`, "Add --trace-delivery or --trace-lot.");
    }
    if (!known.includes(name)) throw dataError(`There is no ${what} "${name}" to trace.`, "Check the spelling.");
  };
  check(
    flags.traceDelivery,
    "demand for SKU",
    demand.map((row) => row.sku),
  );
  check(
    flags.traceCustomer,
    "customer",
    demand.map((row) => row.customer),
  );
  check(
    flags.traceLot,
    "stroke",
    strokes.map((row) => row.stroke),
  );
  check(
    flags.tracePeriod,
    "period",
    periods.map((row) => row.period),
  );
}

function traceStart(
  plan: Plan,
  { traceDelivery, traceLot, traceCustomer, tracePeriod }: Flags,
): TraceStart | undefined {
  const places = <T extends { period: string }>(list: T[], matches: (entry: T) => boolean): number[] =>
    list.flatMap((entry, at) => (matches(entry) && (tracePeriod ?? entry.period) === entry.period ? at : []));
  if (traceLot !== undefined) return { lots: places(plan.lots, (lot) => lot.stroke === traceLot) };
  if (traceDelivery === undefined) return undefined;
  return {
    deliveries: places(plan.deliveries, (d) => d.sku === traceDelivery && (traceCustomer ?? d.customer) === d.customer),
  };
}
