import { Button, Menu } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Schedule } from "../../shared/scheduling/schedule.ts";
import { call } from "../api/client.ts";
import { bytesOf } from "../components/base64.ts";
import { download } from "../components/download.ts";
import { notifyFailure } from "../components/notify.tsx";

interface Props {
  order: string;
  schedule?: Schedule;
  /** The lists are then those that were committed, whatever has changed since. */
  committed: boolean;
}

export function Exports({ order, schedule, committed }: Props): ReactNode {
  const [busy, setBusy] = useState(false);
  const save = (work: () => Promise<void>): void => {
    setBusy(true);
    work()
      .catch((error: unknown) => notifyFailure("The export failed", error))
      .finally(() => setBusy(false));
  };
  const saveLists = async (): Promise<void> => {
    const { name, base64 } = await call("orderLists", { order, schedule: committed ? undefined : schedule });
    download(name, bytesOf(base64));
  };
  const saveModel = async (format: "lp" | "mps"): Promise<void> => {
    const { name, text } = await call("scheduleModel", {
      order,
      strokes: schedule!.strokes,
      receipts: schedule!.receipts,
      goal: schedule!.goal,
      format,
    });
    download(name, text);
  };
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          variant="default"
          leftSection={<IconDownload size={14} />}
          loading={busy}
          disabled={!schedule && !committed}
        >
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => save(saveLists)}>Purchase, transport and assembly lists (Excel)</Menu.Item>
        {(["lp", "mps"] as const).map((format) => (
          <Menu.Item key={format} disabled={!schedule} onClick={() => save(() => saveModel(format))}>
            The model, for another solver ({format.toUpperCase()})
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
