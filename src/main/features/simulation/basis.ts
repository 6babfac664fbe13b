import { z } from "zod";
import type { CustomisationNote } from "../../../shared/simulation/report/basis.ts";
import { isWorkspaceFile } from "../../files/read/sources.ts";
import type { Workspace } from "../../workspace/workspace.ts";

const note = z.object({ base: z.string(), changes: z.array(z.string()), skus: z.array(z.string()) });

/** Undefined for an order of a standard product. */
export function customisationIn(workspace: Workspace, order: string | undefined): CustomisationNote | undefined {
  const row = workspace.read().tables.orders.find((one) => one.order === order);
  const found = row && note.safeParse(workspace.readNote("customisation", row.order)).data;
  return found?.skus.includes(row!.sku) ? found : undefined;
}

/** The same from a command's `DATA`. Only a workspace keeps it. */
export async function storedCustomisation(path: string, order?: string): Promise<CustomisationNote | undefined> {
  if (!isWorkspaceFile(path)) return undefined;
  const { openWorkspace } = await import("../../workspace/workspace.ts");
  const workspace = openWorkspace(path, { readOnly: true });
  try {
    return customisationIn(workspace, order);
  } finally {
    workspace.close();
  }
}
