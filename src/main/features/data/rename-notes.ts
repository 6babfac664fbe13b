import { z } from "zod";
import type { Rename } from "../../../shared/data/edit/rename.ts";
import type { Workspace } from "../../workspace/workspace.ts";

const names = z.array(z.string());

/** The window's notes that go by an order's name, as far as they hold other names. */
const ORDER_NOTES = {
  choices: z.looseObject({
    restrictions: z.record(z.string(), names).optional(),
    selected: names.optional(),
    compared: names.optional(),
    selectedReceipts: names.optional(),
    comparedReceipts: names.optional(),
    shortlist: z.array(z.looseObject({ strokes: names, receipts: names.optional() })).optional(),
    settings: z.looseObject({ whatIfs: z.array(z.record(z.string(), z.unknown())).optional() }).optional(),
  }),
  customisation: z.looseObject({ base: z.string(), skus: names }),
};

const RESTRICTIONS = new Map([
  ["stroke", ["pins", "bans"]],
  ["supplier", ["bannedSuppliers"]],
  ["site", ["bannedSites"]],
]);

/** Makes the pins, bans, shortlist and customisation of each order follow a rename. */
export function renameInNotes(workspace: Workspace, { entity, from, to }: Rename): void {
  const replaceIn = (list: string[] = []): void => list.forEach((name, at) => name === from && (list[at] = to));
  function rewrite<Note>(topic: keyof typeof ORDER_NOTES, shape: z.ZodType<Note>, change: (note: Note) => void): void {
    for (const order of workspace.noteKeys(topic)) {
      const { data: note } = shape.safeParse(workspace.readNote(topic, order));
      if (!note) continue;
      change(note);
      workspace.writeNote(topic, order, note);
    }
    if (entity !== "order") return;
    workspace.writeNote(topic, to, workspace.readNote(topic, from));
    workspace.writeNote(topic, from, undefined);
  }

  rewrite("choices", ORDER_NOTES.choices, (note) => {
    const { restrictions, selected, compared, selectedReceipts, comparedReceipts, shortlist = [], settings } = note;
    // A what-if names a supplier, a stroke or a resource, under that word.
    for (const whatIf of settings?.whatIfs ?? []) if (whatIf[entity] === from) whatIf[entity] = to;
    for (const kind of RESTRICTIONS.get(entity) ?? []) replaceIn(restrictions?.[kind]);
    if (entity === "stroke")
      [selected, compared, ...shortlist.map(({ strokes }) => strokes)].forEach((list) => replaceIn(list));
    if (entity === "receipt")
      [selectedReceipts, comparedReceipts, ...shortlist.map(({ receipts }) => receipts)].forEach((list) =>
        replaceIn(list),
      );
  });
  rewrite("customisation", ORDER_NOTES.customisation, (note) => {
    if (entity !== "sku") return;
    if (note.base === from) note.base = to;
    replaceIn(note.skus);
  });
  if (entity === "order" && workspace.readNote("window", "order") === from) workspace.writeNote("window", "order", to);
}
