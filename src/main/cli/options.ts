import { type Command, InvalidArgumentError, Option } from "commander";
import { isDate } from "../../shared/basics/dates.ts";
import { limits } from "../../shared/data/limits.ts";
import type { OrderRequest } from "../../shared/model/problem.ts";
import { simulationDefaults, simulationLimits } from "../../shared/simulation/options.ts";

/** A parser for a flag whose value is a number from `least` to `most`. */
export function numberIn(least: number, most: number, whole = false): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? "whole " : ""}number from ${least} to ${most}.`);
  };
}

/** A parser for a flag that can be repeated. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The parser of `--order` on a command that takes one order. Without it, the last would win without a word. */
export function oneOrder(order: string, earlier?: string): string {
  if (earlier === undefined || earlier === order) return order;
  const together = `strokeplan replan DATA --add ${earlier} --add ${order}`;
  throw new InvalidArgumentError(`This command takes one order. To plan several together, run: ${together}`);
}

export function jsonOption(): Option {
  return new Option("--json", "print one JSON value");
}

export function timeLimitOption(seconds: number): Option {
  return new Option("--time-limit <SECONDS>", "then give the best answer so far, marked as not proven")
    .argParser(numberIn(0, 1e6))
    .default(seconds);
}

export function replicationsOption(help: string): Option {
  return new Option("--replications <N>", help)
    .argParser(numberIn(1, limits.replications, true))
    .default(simulationDefaults.replications);
}

export function seedOption(): Option {
  return new Option("--seed <N>", "the same seed gives the same runs")
    .argParser(numberIn(0, simulationLimits.seed, true))
    .default(simulationDefaults.seed);
}

export function todayOption(): Option {
  const help = "the day that counts as today (default: STROKEPLAN_TODAY, the data's planning date, or the clock)";
  return new Option("--today <DATE>", help).argParser((text) => {
    if (!isDate(text)) throw new InvalidArgumentError("Write it as YYYY-MM-DD.");
    return (process.env.STROKEPLAN_TODAY = text);
  });
}

/** Adds the flags that name an order, and those that pin and ban. */
export function withOrderOptions(command: Command): Command {
  command
    .option("--order <ID>", "an order in DATA (default: the only one)", oneOrder)
    .option("--sku <SKU>", "the product, for an order that is not in DATA")
    .option("--site <SITE>", "where it is delivered")
    .option("--quantity <N>", "units ordered", numberIn(0, 1e12))
    .option("--release <DATE>", "the first day of work, as YYYY-MM-DD")
    .option("--due <DATE>", "the date asked for, as YYYY-MM-DD")
    .option("--late-penalty <COST>", "cost of each day after the due date", numberIn(0, 1e12));
  return withRestrictionOptions(command);
}

export function withRestrictionOptions(command: Command): Command {
  return command
    .option("--pin <STROKE>", "ban the other strokes that make its item (repeatable)", repeated)
    .option("--ban <STROKE>", "never use this stroke (repeatable)", repeated)
    .option("--ban-supplier <NAME>", "never use this supplier (repeatable)", repeated)
    .option("--ban-site <NAME>", "never use this site (repeatable)", repeated);
}

export function orderRequestOf(command: Command): OrderRequest {
  const { order, sku, site, quantity, release, due, latePenalty, pin, ban, banSupplier, banSite } = command.opts<
    OrderRequest & Partial<Record<"pin" | "ban" | "banSupplier" | "banSite", string[]>>
  >();
  const restrictions = { pins: pin, bans: ban, bannedSuppliers: banSupplier, bannedSites: banSite };
  return { order, sku, site, quantity, release, due, latePenalty, ...restrictions };
}

/** Aborted by the first Ctrl-C, so that a search gives its best so far. A second one ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let first: number | undefined;
  process.on("SIGINT", () => {
    first ??= performance.now();
    // One key press can arrive several times: from the terminal, and passed on by npm and by the launcher.
    if (performance.now() - first > 300) process.exit(130);
    controller.abort();
  });
  return controller.signal;
}
