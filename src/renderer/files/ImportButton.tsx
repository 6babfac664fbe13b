import { Button } from "@mantine/core";
import { IconUpload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { showFileDialog, useFileDialogs } from "./dialogs.ts";
import { ImportDialog } from "./ImportDialog.tsx";

export function ImportButton(): ReactNode {
  const opened = useFileDialogs(({ open }) => open === "import");
  return (
    <>
      <Button variant="default" leftSection={<IconUpload size={16} />} onClick={() => showFileDialog("import")}>
        Import
      </Button>
      <ImportDialog opened={opened} onClose={() => showFileDialog()} />
    </>
  );
}
