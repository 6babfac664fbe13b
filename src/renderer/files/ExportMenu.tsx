import { Button, Loader, Menu, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { DownloadFormat } from "../../main/features/files/routes.ts";
import { notifyFailure } from "../components/notify.tsx";
import { useTarget } from "../state/navigation.ts";
import { saveExport } from "./transfer.ts";

const FORMATS: [DownloadFormat, string, string][] = [
  ["xlsx", "Excel workbook", "A sheet for each table"],
  ["zip", "CSV files", "A file for each table, in a zip archive"],
  ["csv", "One flat CSV file", "A row for each input, then the other tables"],
  ["json", "JSON", "For scripts and other programs"],
  ["template", "Empty template", "A workbook to fill in, with each column explained"],
];

export function ExportMenu(): ReactNode {
  const [opened, setOpened] = useState(false);
  const [running, setRunning] = useState<AbortController>();

  const save = async (format: DownloadFormat): Promise<void> => {
    const controller = new AbortController();
    setRunning(controller);
    try {
      await saveExport(format, controller.signal);
    } catch (error) {
      if (!controller.signal.aborted) notifyFailure("Nothing was exported", error);
    }
    setRunning((current) => (current === controller ? undefined : current));
  };
  const cancel = (): void => {
    running?.abort();
    setRunning(undefined);
  };

  useTarget(({ action }) => {
    if (action === "export") setOpened(true);
    if (action === "template") void save("template");
  });

  if (running) {
    return (
      <Button variant="default" leftSection={<Loader size={14} />} onClick={cancel}>
        Cancel export
      </Button>
    );
  }
  return (
    <Menu position="bottom-end" opened={opened} onChange={setOpened} withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button variant="default" leftSection={<IconDownload size={16} />}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {FORMATS.map(([format, label, hint]) => (
          <Menu.Item key={format} onClick={() => void save(format)}>
            {label}
            <Text size="xs" c="dimmed">
              {hint}
            </Text>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
