import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importData } from "../../../src/main/files/import.ts";
import { previewImport } from "../../../src/main/files/preview.ts";
import { readData } from "../../../src/main/files/read/read.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { errorsOf, lines, scratch, sourcesOf } from "./support.ts";

const START = {
  strokes: [
    { stroke: "build", sku: "M", site: "A", cost: 10, leadTime: 4 },
    { stroke: "buy", sku: "P", site: "A", cost: 2, leadTime: 9, maxRuns: 5 },
  ],
  inputs: [
    { stroke: "build", sku: "P", quantity: 2 },
    { stroke: "build", sku: "Q" },
  ],
  resources: [{ resource: "bay" }],
  uses: [{ stroke: "build", resource: "bay" }],
  bookings: [1, 2].map(() => ({ resource: "bay", from: "2027-03-01", to: "2027-03-02", amount: 0.5 })),
  orders: [{ order: "O1", sku: "M", site: "A" }],
};

async function started() {
  const folder = scratch();
  const workspace = join(folder, "w.strokeplan");
  const bring = (name, content, options) => {
    writeFileSync(join(folder, name), content);
    return importData([join(folder, name)], workspace, options);
  };
  await bring("start.json", JSON.stringify(START));
  return { workspace, bring, tables: async () => (await readData(workspace)).tables };
}

const counts = ({ changes }) => changes.map(({ table, added, changed, removed }) => [table, added, changed, removed]);

test("importing the same data again changes nothing, in any mode", async () => {
  const { bring, tables } = await started();
  for (const mode of ["merge", "tables", "replace"])
    expect(counts(await bring("a.json", JSON.stringify(START), { mode }))).toEqual([]);
  expect(await tables()).toEqual(completeTables(START));
});

test("a merge changes only the columns that the file fills", async () => {
  const { bring, tables } = await started();
  expect(counts(await bring("new.csv", lines("stroke,cost,lead time,max runs", "buy,3,,", "build,10,,7")))).toEqual([
    ["strokes", 0, 2, 0],
  ]);
  expect((await tables()).strokes).toEqual([
    { ...START.strokes[0], maxRuns: 7 },
    { stroke: "buy", sku: "P", site: "A", cost: 3, leadTime: 9 },
  ]);
});

test("a merge replaces the inputs of the strokes that it gives inputs", async () => {
  const { bring, tables } = await started();
  const result = await bring(
    "a.csv",
    lines("stroke,sku,site,input sku,input quantity", "build,M,A,P,3", "other,M,A,R,1"),
  );
  expect(counts(result)).toEqual([
    ["strokes", 1, 0, 0],
    ["inputs", 1, 1, 1],
  ]);
  expect((await tables()).inputs).toEqual([
    { stroke: "build", sku: "P", quantity: 3 },
    { stroke: "other", sku: "R", quantity: 1 },
  ]);
});

test("replacing tables keeps the others, and replacing all does not", async () => {
  const { bring, tables } = await started();
  await bring("orders.csv", "order,sku,site\nO2,M,A", { mode: "tables" });
  expect(await tables()).toEqual(completeTables({ ...START, orders: [{ order: "O2", sku: "M", site: "A" }] }));
  await bring("a.csv", "stroke,sku,site\nz,Z,A", { mode: "replace" });
  expect(await tables()).toEqual(completeTables({ strokes: [{ stroke: "z", sku: "Z", site: "A" }] }));
});

test("an update of a few columns is read as the strokes, whatever its file is called", async () => {
  const { bring } = await started();
  expect(counts(await bring("march.csv", "stroke,sku,cost\nbuy,P,3"))).toEqual([["strokes", 0, 1, 0]]);
});

test("a receipt that has come does not count again in the new stock", async () => {
  const { bring, tables } = await started();
  const receipt = (name, sku, date) => ({ receipt: name, sku, site: "A", quantity: 1, date });
  const receipts = [
    receipt("come", "P", "2027-01-02"),
    receipt("later", "P", "2027-02-01"),
    receipt("late", "Q", "2027-01-02"),
  ];
  await bring("a.json", JSON.stringify({ receipts }));
  const morning = { items: [{ sku: "P", site: "A", stock: 1 }], receipts: receipts.slice(2) };
  const { warnings } = await bring("a.json", JSON.stringify(morning));
  expect((await tables()).receipts).toEqual(receipts.slice(1));
  expect(warnings.map(({ message }) => message)).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/in the stock: "come"/),
      expect.stringMatching(/still to come: "later"/),
    ]),
  );
});

test("a preview and a refused import leave the file as it was", async () => {
  const { bring, workspace } = await started();
  const saved = readFileSync(workspace);
  expect(counts(await bring("a.csv", "stroke,sku,site\nbuy,P,A", { mode: "replace", preview: true }))[0]).toEqual([
    "strokes",
    0,
    1,
    1,
  ]);
  expect(await errorsOf(bring("a.csv", "stroke,cost\nbuy,1\nnew,2"))).toEqual([
    expect.stringMatching(/row 3: .*"new" is new, and the sheet has no column SKU or Site/),
  ]);
  expect(await errorsOf(bring("a.csv", "stroke,cost\nbuy,1\nbuy,2"))).toContainEqual(
    expect.stringMatching(/row 3.*already has.*in row 2/),
  );
  expect(await errorsOf(bring("a.csv", "stroke,sku,site\nbuy,P,A", { mode: "tables" }))).toContainEqual(
    expect.stringMatching(/^The workspace \(uses\).*"build"/),
  );
  expect(readFileSync(workspace).equals(saved)).toBe(true);
});

test("a refused import makes no workspace", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "a.csv"), "stroke,sku,site,cost\na,P,A,dear");
  expect(await errorsOf(importData([join(folder, "a.csv")], join(folder, "w.strokeplan")))).toHaveLength(1);
  expect(existsSync(join(folder, "w.strokeplan"))).toBe(false);
});

test("a mapping is remembered for the next file with those headers", async () => {
  const { bring, tables } = await started();
  const aliases = [
    ["Vorgang", "stroke"],
    ["Nr", "sku"],
    ["Ort", "site"],
    ["Dauer (Wochen)", "leadTime"],
  ];
  await bring("march.csv", "Vorgang;Nr;Ort;Dauer (Wochen)\nx;X;A;2", { aliases });
  await bring("april.csv", "April\nVORGANG;NR;ORT;DAUER (WOCHEN)\ny;Y;A;3");
  expect((await tables()).strokes.slice(2).map(({ sku, leadTime }) => [sku, leadTime])).toEqual([
    ["X", 14],
    ["Y", 21],
  ]);
});

const uploadOf = (files) => ({ upload: crypto.randomUUID(), sources: sourcesOf(files) });
const settings = {
  mode: "merge",
  answers: {},
  mappings: [],
  corrections: [],
  typing: { decimal: "point", dates: "dmy" },
};

test("a correction mends its cell, and does not answer for the file", async () => {
  const sources = uploadOf({ "a.csv": lines("stroke;sku;site;cost", "a;P;A;ask", "b;P;A;1,200", "c;;A;1") });
  const { preview } = await previewImport(sources, settings, completeTables());
  const [cost, sku] = preview.faults.map(({ address }) => address);
  const corrections = [
    { ...cost, text: "7.5" },
    { ...sku, column: undefined },
  ];
  const mended = await previewImport(sources, { ...settings, corrections }, completeTables());
  expect([mended.preview.faults, mended.preview.questions.length, mended.changed]).toEqual([[], 1, undefined]);
  const answered = await previewImport(
    sources,
    { ...settings, corrections, answers: { "a.csv": { decimal: "comma" } } },
    completeTables(),
  );
  expect(answered.changed.strokes.map((row) => row.cost)).toEqual([7.5, 1.2]);
});

test("leaving out a copy keeps the sheet that has the same headers", async () => {
  const content = "stroke,sku,site\na,P,A";
  const mappings = [{ sheet: "copy.csv", headers: ["stroke", "sku", "site"], columns: [] }];
  const { changed, preview } = await previewImport(
    uploadOf({ "now.csv": content, "copy.csv": content }),
    { ...settings, mappings },
    completeTables(),
  );
  expect([changed.strokes.length, preview.sheets.map(({ mapping }) => mapping.shape)]).toEqual([
    1,
    ["strokes", undefined],
  ]);
});
