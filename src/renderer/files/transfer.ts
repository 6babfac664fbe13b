import type { DownloadFormat } from "../../main/features/files/routes.ts";
import { dataError } from "../../shared/basics/faults.ts";
import { limits } from "../../shared/data/limits.ts";
import { conventionsOf } from "../../shared/sheets/cells/cells.ts";
import { call } from "../api/client.ts";
import { currentSnapshot } from "../api/snapshot.ts";
import { base64Of, bytesOf } from "../components/base64.ts";
import { download } from "../components/download.ts";
import { whenSaved } from "../data/editor.ts";

function unreadable({ name }: File): never {
  throw dataError(`${name} cannot be read.`, "If it is a folder, choose the files in it.");
}

/** Sends files for an import, and gives the name under which they are kept. */
export async function uploadFiles(chosen: File[]): Promise<string> {
  if (chosen.reduce((sum, { size }) => sum + size, 0) > limits.fileBytes) {
    throw dataError(
      `That is more than the limit of ${limits.fileBytes / 2 ** 20} MB.`,
      "Split the data by product family.",
    );
  }
  const files = await Promise.all(
    chosen.map(async (file) => ({ name: file.name, base64: await base64Of(file).catch(() => unreadable(file)) })),
  );
  await whenSaved();
  return (await call("uploadImport", { files })).upload;
}

/** CSV is written as the user's own Excel expects it. */
export async function saveExport(format: DownloadFormat, signal?: AbortSignal): Promise<void> {
  await whenSaved();
  const { base64 } = await call(
    "exportData",
    { format, decimal: conventionsOf(navigator.language).decimal },
    { signal },
  );
  if (signal?.aborted) return;
  download(format === "template" ? "Strokeplan template.xlsx" : `${currentSnapshot().name}.${format}`, bytesOf(base64));
}
