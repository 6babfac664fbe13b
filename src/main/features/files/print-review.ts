import type { ImportReview, ProductDetail, ProductReview } from "../../files/review.ts";
import { formatNumber, print, printTable } from "../../cli/output.ts";

const PRODUCTS_SHOWN = 12;
const TREES_SHOWN = 2;
const LINES_SHOWN = 30;
const NAMES_SHOWN = 8;
const NOTABLY_MORE = 1.05;

function some(names: string[]): string {
  return (
    names.slice(0, NAMES_SHOWN).join(", ") +
    (names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "")
  );
}

function printSheets({ sheets }: ImportReview): void {
  for (const { sheet, readAs, rows, columns } of sheets) {
    print(readAs ? `${sheet}: ${readAs}, ${formatNumber(rows)} ${rows === 1 ? "row" : "rows"}` : `${sheet}: left out`);
    const read = columns.filter((column) => column.readAs);
    const leftOut = columns.filter((column) => !column.readAs).map(({ header }) => header);
    const readings = read.map(({ header, readAs: label }) =>
      header.toLowerCase() === label!.toLowerCase() ? label : `${header} as ${label}`,
    );
    if (read.length) print(`  Read: ${readings.join(", ")}`);
    if (leftOut.length) print(`  Left out: ${leftOut.join(", ")}`);
  }
}

function printDetail({ sku, site, cost }: ProductReview, detail: ProductDetail, withTree: boolean): void {
  const { tree, cut, costliest, longest, noPrice, noTime, noSource } = detail;
  print("");
  if (!withTree) print(`${sku} at ${site}`);
  else
    printTable(
      [`${sku} at ${site}`, "Quantity", "Unit", "Source", "Cost", "Days"],
      tree
        .slice(0, LINES_SHOWN)
        .map((line) => [
          "  ".repeat(line.depth) + line.sku,
          line.quantity,
          line.unit ?? "",
          line.source ?? "none",
          line.cost,
          line.leadTime,
        ]),
    );
  if (withTree && (cut || tree.length > LINES_SHOWN)) print("… and more parts.");
  const lines: [string, string[]][] = [
    ["Most of the cost", costliest.map((part) => `${part.sku} ${formatNumber(part.cost)}`)],
    ["Longest chain", longest.map((step) => `${step.sku} ${step.days} d`)],
    ["No source", noSource],
    ["No price", noPrice],
    ["No lead time", noTime],
  ];
  for (const [label, names] of lines) if (names.length) print(`${label}: ${some(names)}`);
  if (detail.costAlone > NOTABLY_MORE * cost) {
    print(`With whole packs, minimums and fixed costs, one alone costs about ${formatNumber(detail.costAlone)}.`);
  }
}

/** How each sheet was read, and what each product comes to. */
export function printReview(review: ImportReview): void {
  const { products, unlisted } = review;
  printSheets(review);
  if (!products.length) return;
  const isUpdate = products.some(({ before }) => before);
  const was = (figure: number | undefined): (string | number)[] => (isUpdate ? [figure ?? "new"] : []);
  const heading = (label: string): string[] => (isUpdate ? [`${label} before`, `${label} after`] : [label]);
  print("", "One of each product, from the cheapest sources, without stock, packs, minimums and fixed costs:");
  printTable(
    ["Product", "Site", ...heading("Cost"), ...heading("Days"), ""],
    products
      .slice(0, PRODUCTS_SHOWN)
      .map(({ sku, site, cost, leadTime, before, incomplete }) => [
        sku,
        site,
        ...was(before?.cost),
        cost,
        ...was(before?.leadTime),
        leadTime,
        incomplete ? "a part has no source" : "",
      ]),
  );
  const more = unlisted + Math.max(0, products.length - PRODUCTS_SHOWN);
  if (more) print(`… and ${formatNumber(more)} more ${more === 1 ? "product" : "products"}.`);
  for (const [at, product] of products.slice(0, PRODUCTS_SHOWN).entries()) {
    const isSame = product.before?.cost === product.cost && product.before.leadTime === product.leadTime;
    if (product.detail && !isSame) printDetail(product, product.detail, at < TREES_SHOWN);
  }
}
