import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { dataError } from "../../../shared/basics/faults.ts";
import { limits } from "../../../shared/data/limits.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { shapeNames } from "../../../shared/sheets/columns/shapes.ts";
import { describeImport, rememberedMappings, rememberMappings } from "../../files/import.ts";
import type { ImportSettings } from "../../files/preview.ts";
import { workspaceTables } from "../../files/read/read.ts";
import { MOST_COLUMNS, tooLarge } from "../../files/read/refusals.ts";
import { isWorkspace, type Source } from "../../files/read/sources.ts";
import { jsonFile } from "../../files/write/write.ts";
import { runFilesJob } from "./run.ts";
import { onFile } from "../../workspace/errors.ts";
import { route } from "../../api/route.ts";
import type { Session } from "../../api/session.ts";

export type { DownloadFormat } from "../../files/write/download.ts";
export type { ImportPreview, ImportSettings, SheetView } from "../../files/preview.ts";
export type { ImportReview, ProductDetail, ProductReview } from "../../files/review.ts";

/** The files of the import that a window is preparing. They are sent once, and read again at each change of mind. */
interface Upload {
  id: string;
  /** The workspace that they are meant for. */
  path: string;
  sources: Source[];
  /** The preview that was asked for last, once it is known to be sound. */
  previewed?: { ticket: string; changed?: Partial<Tables>; settings: ImportSettings; revision: number };
  imported?: { before: Tables; revision: number };
}

const uploads = new WeakMap<Session, Upload>();

function uploadOf(session: Session, id: string): Upload {
  const upload = uploads.get(session);
  if (upload?.id === id && upload.path === session.workspace.path) return upload;
  throw dataError(
    "These files are no longer at hand: another import was begun, or another workspace opened.",
    "Choose them again.",
  );
}

/** SQLite stays out of workers, so a workspace goes there as JSON. */
async function readable(source: Source): Promise<Source> {
  if (!isWorkspace(source.bytes)) return source;
  const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
  try {
    const path = join(folder, "imported.strokeplan");
    onFile(path, () => writeFileSync(path, source.bytes));
    return { name: `${source.name}.json`, bytes: Buffer.from(jsonFile(await workspaceTables(path))) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const decimal = z.enum(["point", "comma"]);
const conventions = z.object({ decimal, dates: z.enum(["dmy", "mdy"]) });
const place = z.int().nonnegative();
const texts = z.array(z.string());

const settings = z.object({
  mode: z.enum(["merge", "tables", "replace"]),
  answers: z.record(z.string(), conventions.partial()),
  mappings: z.array(
    z.object({ sheet: z.string(), headers: texts, shape: z.enum(shapeNames).optional(), columns: texts }),
  ),
  corrections: z.array(
    z.object({ sheet: place, row: place, column: place.max(MOST_COLUMNS).optional(), text: z.string().optional() }),
  ),
  typing: conventions,
  encoding: z.string().optional(),
  defaultSite: z.string().optional(),
  product: z.string().optional(),
  units: z
    .array(z.object({ sku: z.string().optional(), unit: z.string(), quantity: z.number(), of: z.string() }))
    .optional(),
  currencies: z.array(z.object({ currency: z.string(), rate: z.number() })).optional(),
});

export const filesRoutes = {
  uploadImport: route(
    z.object({ files: z.array(z.object({ name: z.string(), base64: z.string() })).min(1) }),
    async ({ files }, { session }) => {
      const size = files.reduce((sum, { base64 }) => sum + Buffer.byteLength(base64, "base64"), 0);
      if (size > limits.fileBytes) throw tooLarge(files.map(({ name }) => name).join(", "), size);
      const sources = await Promise.all(
        files.map(({ name, base64 }) => readable({ name, bytes: Buffer.from(base64, "base64") })),
      );
      const upload: Upload = { id: randomUUID(), path: session.workspace.path, sources };
      uploads.set(session, upload);
      return { upload: upload.id };
    },
  ),

  previewImport: route(z.object({ upload: z.string(), settings }), async (input, { session, signal }) => {
    const upload = uploadOf(session, input.upload);
    const { tables: existing, revision } = session.workspace.read();
    const previewed: Upload["previewed"] = { ticket: randomUUID(), settings: input.settings, revision };
    upload.previewed = previewed;
    const mappings = [...rememberedMappings(session.workspace), ...input.settings.mappings];
    const job = {
      files: { upload: upload.id, sources: upload.sources },
      settings: { ...input.settings, mappings },
      existing,
    };
    const { preview, changed } = await runFilesJob("previewImport", job, { signal });
    previewed.changed = changed;
    return { ...preview, ticket: previewed.ticket };
  }),

  /** Does what the preview with this ticket showed, and nothing else. */
  applyImport: route(z.object({ upload: z.string(), ticket: z.string() }), (input, { session }) => {
    const upload = uploadOf(session, input.upload);
    const { previewed } = upload;
    const again = "Look at the preview again, then import.";
    if (previewed?.ticket !== input.ticket || !previewed.changed) throw dataError("The preview is out of date.", again);
    const { changed, settings } = previewed;
    let before!: Tables;
    const { revision } = session.workspace.write(
      (current) => {
        if (current.revision !== previewed.revision)
          throw dataError("The workspace has changed since the preview.", again);
        before = current.tables;
        return { ...before, ...changed };
      },
      describeImport(upload.sources.map(({ name }) => name)),
    );
    Object.assign(upload, { previewed: undefined, imported: { before, revision } });
    rememberMappings(session.workspace, settings.mappings);
    return { revision };
  }),

  undoImport: route(z.object({ upload: z.string() }), (input, { session }) => {
    const { imported } = uploadOf(session, input.upload);
    const { revision } = session.workspace.write((current) => {
      if (imported?.revision === current.revision) return imported.before;
      throw dataError(
        "The workspace has changed since the import, and undoing it would lose that.",
        "Change the rows in the grid, or go back through the history.",
      );
    }, "Undoing of an import");
    return { revision };
  }),

  /** Frees the files of an import that is over. */
  closeImport: route(z.object({ upload: z.string() }), ({ upload }, { session }) => {
    if (uploads.get(session)?.id === upload) uploads.delete(session);
  }),

  exportData: route(
    z.object({ format: z.enum(["xlsx", "zip", "csv", "json", "template"]), decimal }),
    async (input, { session, signal }) => {
      const bytes = await runFilesJob("exportData", { ...input, tables: session.workspace.read().tables }, { signal });
      return { base64: Buffer.from(bytes).toString("base64") };
    },
  ),
};
