import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { readData } from "../../src/main/files/read/read.ts";
import { rawWorkbook, STYLE } from "../main/files/raw-workbook.ts";
import { storedTables } from "../main/workspace/folder.ts";
import { dataScreen } from "./data-screen.ts";
import { axeViolations, launch, noBrowser } from "./harness.ts";

const part = { v: 17, s: STYLE.padded };
const messy = (orders) =>
  rawWorkbook({
    "Offers March": [
      ["Offers for the Fräse"],
      [],
      ["STROKE", "sku ", "Site", "Cost (EUR)", "lead_time", "Input SKU", "Input quantity", "Remarks"],
      ["build", "Fräse", "León", "1.200,50 €", "4 d", part, 2],
      [undefined, undefined, undefined, undefined, undefined, "17", "1,5"],
      ["buy slow", part, "León", { f: "11*1.25", v: 13.75 }, "2 weeks", undefined, undefined, "ask in May"],
      ["buy fast", part, "León", { f: "VLOOKUP(B7)", v: "#N/A", t: "e" }, 5],
      [],
      ["buy 17", 17, "León", 7.5, 3],
      ["Total", undefined, undefined, { f: "SUM(D4:D9)", v: "#N/A", t: "e" }],
    ],
    Aufträge: [["Nr", "Maschine", "Lieferort", "Termin"], ...orders],
  });

describe.skipIf(noBrowser())("import and export", () => {
  let app;
  let screen;
  const inDialog = (role, name) => screen.dialog().getByRole(role, { name, exact: typeof name === "string" });
  const choose = async (name, content) => {
    writeFileSync(join(app.folder, name), content);
    await screen.button("Import").click();
    await screen.dialog().locator("input[type=file]").setInputFiles(join(app.folder, name));
  };

  beforeEach(async () => {
    app = await launch({ data: "examples/milling-machine" });
    screen = dataScreen(app);
    await screen.show("Strokes");
  });
  afterEach(() => app.close());

  test("a messy workbook is mended, imported and ranked, and is all there after a restart", async () => {
    await choose("offers.xlsx", messy([["A-1", "Fräse", "León", "03/04/2027"]]));
    await screen.dialog().getByText("Replace everything").click();
    await screen.sees("The cell shows the error #N/A");
    expect(await inDialog("button", "Import").isDisabled()).toBe(true);
    expect(await axeViolations(app.page)).toEqual([]);
    await inDialog("textbox", "Correct Offers March, row 7, Cost (EUR)").fill("21.25");
    await screen.type("[Enter]");
    await screen.sees(/^Ready:/);

    await inDialog("tab", "Sheets and columns").click();
    await inDialog("combobox", "Sheet").selectOption({ label: "Aufträge (left out)" });
    await inDialog("combobox", "Holds").selectOption("orders");
    for (const [header, key] of Object.entries({ Nr: "order", Maschine: "sku", Lieferort: "site", Termin: "due" })) {
      await inDialog("combobox", `Read ${header} as`).selectOption(key);
    }
    expect(await axeViolations(app.page)).toEqual([]);
    await inDialog("tab", /^Faults/).click();
    await inDialog("button", "3 Apr 2027 (day first)").click();
    await screen.sees(/^Ready: 7 rows added/);
    await inDialog("tab", "What will change").click();
    expect(await axeViolations(app.page)).toEqual([]);
    await inDialog("button", "Import").click();
    await inDialog("button", "Done").click();

    const seesRanking = async () => {
      await app.page.getByRole("navigation", { name: "Screens" }).getByRole("button", { name: "Alternatives" }).click();
      // 1,200.50 + 2 × 7.50, and twice 13.75 or twice the mended 21.25.
      await screen.sees("1,243");
      await screen.sees("1,258");
    };
    await seesRanking();
    await app.restart();
    await seesRanking();
    const { strokes, inputs, orders } = storedTables(app.workspace);
    expect(strokes.map(({ sku, cost, leadTime }) => [sku, cost, leadTime])).toEqual([
      ["Fräse", 1200.5, 4],
      ["0017", 13.75, 14],
      ["0017", 21.25, 5],
      ["17", 7.5, 3],
    ]);
    expect(inputs.map(({ sku, quantity }) => [sku, quantity])).toEqual([
      ["0017", 2],
      ["17", 1.5],
    ]);
    expect(orders).toEqual([{ order: "A-1", sku: "Fräse", site: "León", due: "2027-04-03" }]);

    await screen.show("Orders");
    await choose(
      "april.xlsx",
      rawWorkbook({
        April: [
          ["Nr", "Maschine", "Lieferort", "Termin"],
          ["A-2", "Fräse", "León", "30/04/2027"],
        ],
      }),
    );
    await screen.sees("Ready: 1 row added.");
  });

  test("an ERP's files are imported by answering what they leave open, and the review shows the product", async () => {
    const files = {
      "list.csv": "Explosion level,Component number,Comp. Qty (CUn),Component unit\n.1,CLIP,130,PC\n.1,SHADE,1,PC",
      "vendors.csv":
        "Vendor,Material,Price,Currency,Order unit,Delivery time\nKlemmo,CLIP,900,SEK,CTN,4-6 weeks\nLumo,SHADE,20,EUR,PC,",
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(app.folder, name), content);
    await screen.button("Import").click();
    await screen
      .dialog()
      .locator("input[type=file]")
      .setInputFiles(Object.keys(files).map((name) => join(app.folder, name)));
    await screen.sees("4 things to settle before the import.");
    expect(await axeViolations(app.page)).toEqual([]);
    const answers = { "The product's SKU": "LAMP", "PC in one CTN": "100", "Rate of EUR": "1", "Rate of SEK": "0.1" };
    for (const [name, answer] of Object.entries(answers)) {
      await inDialog("textbox", name).fill(answer);
      await screen.type("[Enter]");
    }
    await screen.sees(/^Ready:/);
    // 130 clips at 90 for 100, and the shade.
    expect(await inDialog("table", "Products").getByRole("row", { name: /LAMP/ }).innerText()).toMatch(
      /137(\.00)?\s+35/,
    );
    await screen.sees("No lead time: SHADE");
    expect(await axeViolations(app.page)).toEqual([]);
    await inDialog("button", "Import").click();
    await screen.sees("Imported and saved");
    const { units, currencies } = storedTables(app.workspace);
    expect([units, currencies.length]).toEqual([[{ sku: "CLIP", unit: "CTN", quantity: 100, of: "PC" }], 2]);
  });

  test("an export holds the workspace, and an import can be undone", async () => {
    const before = storedTables(app.workspace);
    await screen.button("Export").click();
    const [download] = await Promise.all([
      app.page.waitForEvent("download"),
      app.page.getByRole("menuitem", { name: /^Excel workbook/ }).click(),
    ]);
    await download.saveAs(join(app.folder, "out.xlsx"));
    expect((await readData(join(app.folder, "out.xlsx"))).tables).toEqual(before);

    await choose("prices.csv", `stroke,cost\n${before.strokes[0].stroke},1`);
    await screen.sees("Ready: 1 row changed.");
    await inDialog("button", "Import").click();
    await screen.sees("Imported and saved");
    expect(storedTables(app.workspace).strokes[0]).toEqual({ ...before.strokes[0], cost: 1 });
    await inDialog("button", "Undo the import").click();
    await screen.sees("The import is undone.");
    expect(storedTables(app.workspace)).toEqual(before);
  });
});
