import type { Command } from "commander";
import type { BookStatus } from "../../../shared/book/status.ts";
import { count, percent } from "../../../shared/book/wording.ts";
import { today } from "../../clock.ts";
import { dataCommand, loadData } from "../../cli/data.ts";
import { jsonOption, oneOrder } from "../../cli/options.ts";
import { print, printJson, printTable } from "../../cli/output.ts";
import { addCommitCommands } from "./commit-command.ts";
import { addListsCommand, daysOption } from "./lists-command.ts";
import { printOrders } from "./output.ts";
import { addProgressCommand } from "./progress-command.ts";

/** As many as fit a terminal. The JSON has them all. */
const WEEKS_SHOWN = 10;

function printBook({ today, serviceLevel, orders, open, delivered, resources, work }: BookStatus): void {
  const unsafe = orders.filter(({ state }) => state !== "safe" && state !== "no date").length;
  const verdict = orders.length ? `, ${unsafe || "none"} in danger at a service level of ${percent(serviceLevel)}` : "";
  print(`On ${today} the book holds ${count(orders.length, "order")}${verdict}. Delivered: ${delivered.length}.`);
  if (open.length) print(`Not committed: ${open.slice(0, 10).join(", ")}${open.length > 10 ? ", …" : ""}.`);
  if (!orders.length) return;
  print("");
  printOrders(orders);
  if (resources.length) {
    print("", "Load, by the week from each Monday");
    const weeks = resources[0].weeks.slice(0, WEEKS_SHOWN);
    printTable(
      ["Resource", ...weeks.map(({ week }) => week.slice(5))],
      resources.map((row) => [
        row.resource,
        ...weeks.map((_, at) => `${Math.round(100 * row.weeks[at].load)}%`.padStart(5)),
      ]),
    );
  }
  const { order, start, chase, receive } = work;
  print(
    "",
    `To order: ${order.length}. To start: ${start.length}. To chase: ${chase.length}. To receive: ${receive.length}. \`strokeplan lists\` names them.`,
  );
}

async function showOrder(command: Command, order: string, json?: boolean): Promise<void> {
  const [{ orderDetail }, tables] = await Promise.all([import("../../../shared/book/status.ts"), loadData(command)]);
  const detail = orderDetail(tables, today(tables), order);
  if (json) return printJson(detail);
  printOrders([{ ...detail.order, troubles: [] }]);
  if (detail.order.safeDate)
    print(`The first date that is ${percent(detail.serviceLevel)} sure is ${detail.order.safeDate}.`);
  print(...detail.order.troubles.map(({ text, fix }) => `- ${text} ${fix}`), "");
  printTable(
    ["Stroke", "State", "Start", "Ready", "Planned start", "Planned ready", "Waits for"],
    detail.lots
      .toSorted((a, b) => a.start.localeCompare(b.start))
      .map((lot) => [
        lot.stroke,
        lot.state,
        lot.start,
        lot.ready,
        lot.plannedStart,
        lot.plannedReady,
        lot.waitsFor ?? "",
      ]),
  );
}

export function addBookCommands(program: Command): void {
  addCommitCommands(program);
  const book = dataCommand(program, "book")
    .description("each committed order's promise, forecast, chance and next trouble, and each resource's load")
    .option("--order <ID>", "show all the troubles and lots of this order", oneOrder)
    .addOption(daysOption())
    .addOption(jsonOption())
    .action(async (_data, { order, days, json }: { order?: string; days?: number; json?: boolean }) => {
      if (order !== undefined) return showOrder(book, order, json);
      const [{ bookStatus }, tables] = await Promise.all([import("../../../shared/book/status.ts"), loadData(book)]);
      (json ? printJson : printBook)(bookStatus(tables, today(tables), { days }));
    });
  addProgressCommand(program);
  addListsCommand(program);
}
