import { Button } from "@mantine/core";
import { IconUpload } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useTarget } from "../state/navigation.ts";
import { ImportDialog } from "./ImportDialog.tsx";

export function ImportButton(): ReactNode {
  const [opened, setOpened] = useState(false);
  useTarget(({ action }) => action === "import" && setOpened(true));
  return (
    <>
      <Button variant="default" leftSection={<IconUpload size={16} />} onClick={() => setOpened(true)}>
        Import
      </Button>
      <ImportDialog opened={opened} onClose={() => setOpened(false)} />
    </>
  );
}
