import { type Command, Option } from "commander";
import { dotLines, graphDocument, originOf } from "../../../shared/orders/hypergraph/formats.ts";
import {
  arcVector,
  buildHypergraph,
  type Hypergraph,
  isUnsourced,
} from "../../../shared/orders/hypergraph/hypergraph.ts";
import { evaluateStrokes } from "../../../shared/model/configuration.ts";
import { frameProblem } from "../../../shared/model/problem.ts";
import { today } from "../../clock.ts";
import { namedSources, receiptOption } from "../ranking/choice.ts";
import { dataCommand, loadData } from "../../cli/data.ts";
import { jsonOption, orderRequestOf, withOrderOptions } from "../../cli/options.ts";
import { print, printFaults, printJson, printTable } from "../../cli/output.ts";

export function addGraphCommands(program: Command): void {
  const command = withOrderOptions(dataCommand(program, "graph"))
    .description("show the order's hypergraph, with its selection strokes and phantom items")
    .option("--strokes <A,B,C>", "mark this configuration, and give its arc vector")
    .addOption(receiptOption())
    .addOption(jsonOption())
    .addOption(new Option("--dot", "print a drawing for Graphviz").conflicts("json"));
  command.action(async (_data: string, options: { strokes?: string; receipt?: string[]; json?: true; dot?: true }) => {
    const tables = await loadData(command);
    const problem = frameProblem(tables, orderRequestOf(command), today(tables));
    const { strokes, receipts } = namedSources(options, tables) ?? {};
    if (strokes) evaluateStrokes(problem, strokes, receipts);
    const graph = buildHypergraph(problem);
    printFaults(
      graph.nodes.filter(isUnsourced).map(({ name }) => ({
        severity: "warning",
        message: `No stroke that this order may use makes ${name}.`,
        fix: "Whatever needs it is ruled out until it has a purchase, a transport or stock.",
      })),
    );
    if (options.json) printJson(graphDocument(graph, strokes, receipts));
    else if (options.dot) for (const line of dotLines(graph, strokes, receipts)) print(line);
    else printGraph(graph, strokes, receipts);
  });
}

function printGraph(graph: Hypergraph, strokes?: string[], receipts?: string[]): void {
  const { nodes, arcs } = graph;
  const count = (all: { kind: string }[], kind: string): string =>
    `${all.filter((one) => one.kind === kind).length} ${kind}`;
  print(
    `Hypergraph of ${nodes[0].name}`,
    `Nodes: ${nodes.length} (${["source", "operation", "selection"].map((kind) => count(nodes, kind)).join(", ")})`,
    `Arcs: ${arcs.length} (${count(arcs, "operation")}, ${count(arcs, "selection")}${graph.arcOfReceipt.size ? `, ${count(arcs, "receipt")}` : ""})`,
    "Each selection arc is a selection stroke, from a phantom item (marked #) to the real one.",
    "",
  );
  printTable(
    ["Node", "Item", "Kind", "Level", "Made by"],
    nodes.map((node) => [node.index, node.name, node.kind, node.level, originOf(node)]),
  );
  print("");
  const vector = strokes && arcVector(graph, strokes, receipts);
  printTable(
    ["Arc", "Kind", "From", "To", "Quantity", "Stroke", ...(vector ? ["Used"] : [])],
    arcs.map(({ index, kind, from, to, quantity, stroke }) => [
      ...[index, kind, from.name, to.name, quantity, stroke?.name ?? ""],
      ...(vector ? [vector[index] === "1" ? "yes" : ""] : []),
    ]),
  );
  if (vector) print("", `Arc vector: ${vector}`);
}
