import { create } from "zustand";

export const useFileDialogs = create<{ open?: "import" | "export" }>(() => ({}));

/** Opens the import dialog or the export menu, or with nothing closes them. */
export function showFileDialog(open?: "import" | "export"): void {
  useFileDialogs.setState({ open });
}
