import type { Tables } from "../../../shared/data/schema/tables.ts";
import type { DecimalMark } from "../../../shared/sheets/cells/numbers.ts";
import type { DownloadFormat } from "../../files/write/download.ts";
import type { Files, ImportSettings } from "../../files/preview.ts";

export const filesJobs = {
  previewImport: async (input: { files: Files; settings: ImportSettings; existing: Tables }) =>
    (await import("../../files/preview.ts")).previewImport(input.files, input.settings, input.existing),

  exportData: async (input: { tables: Tables; format: DownloadFormat; decimal: DecimalMark }) =>
    (await import("../../files/write/download.ts")).downloadOf(input.tables, input.format, input.decimal),
};
