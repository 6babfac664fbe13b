import { Button, Menu, Text } from "@mantine/core";
import {
  IconChevronDown,
  IconCircleX,
  IconCopy,
  IconDatabase,
  IconFilePlus,
  IconFolderOpen,
  IconHistory,
} from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { PlanningError } from "../../shared/basics/faults.ts";
import { call } from "../api/client.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { plural } from "../components/format.ts";
import { notifyFailure } from "../components/notify.tsx";
import { useEditor } from "../data/editor.ts";
import { goTo, useCommands, useNavigation } from "../state/navigation.ts";
import { HistoryDialog } from "./HistoryDialog.tsx";
import { PathDialog } from "./PathDialog.tsx";
import { type FileCommand, runFileCommand, switchWorkspace } from "./switching.ts";

const COMMANDS = [
  { command: "new", label: "New…", Icon: IconFilePlus },
  { command: "open", label: "Open…", Icon: IconFolderOpen },
  { command: "save-copy", label: "Save a copy…", Icon: IconCopy },
] as const;

const MOST_RECENT = 6;

/** Other screens work on the stored rows, so the planner must see from there too that some are not. */
function UnsavedRowsLink(): ReactNode {
  const count = useEditor((state) => state.drafts.length);
  const elsewhere = useNavigation((state) => state.screen !== "data");
  if (!count || !elsewhere) return null;
  return (
    <Button
      variant="light"
      color="red"
      flex="none"
      leftSection={<IconCircleX size={15} />}
      onClick={() => goTo("data", { action: "unsaved" })}
    >
      {plural(count, "row")} not saved
    </Button>
  );
}

export function WorkspaceMenu(): ReactNode {
  const { path, name } = useSnapshot();
  const { data, refetch } = useQuery({ queryKey: ["workspaces", path], queryFn: () => call("workspaces", {}) });
  const [asking, setAsking] = useState<FileCommand>();
  const [busy, setBusy] = useState(false);
  const [showsHistory, setShowsHistory] = useState(false);
  const notices = data?.notices;
  useEffect(() => {
    if (notices?.length) notifyFailure("About this workspace", new PlanningError("data", notices));
  }, [notices]);

  function attempt(work: () => Promise<void>): void {
    setBusy(true);
    work()
      .catch((error: unknown) => notifyFailure("That did not work", error))
      .finally(() => setBusy(false));
  }

  function run(text: string): void {
    const { command } = COMMANDS.find((each) => each.command === text) ?? {};
    if (text === "history") setShowsHistory(true);
    else if (text.startsWith("open:")) attempt(() => runFileCommand("open", text.slice("open:".length)));
    else if (command && data?.hasDialogs === false) setAsking(command);
    else if (command) attempt(() => runFileCommand(command));
  }
  useCommands(run);

  const recent = data?.recent.filter((other) => other.path !== path).slice(0, MOST_RECENT) ?? [];
  return (
    <>
      <UnsavedRowsLink />
      <Menu position="bottom-end" width={340} onOpen={() => void refetch()}>
        <Menu.Target>
          <Button
            variant="default"
            flex="none"
            maw={240}
            loading={busy}
            aria-label={`Workspace: ${name}`}
            leftSection={<IconDatabase size={15} />}
            rightSection={<IconChevronDown size={14} />}
          >
            <Text span inherit truncate lh={1.5}>
              {name}
            </Text>
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah="calc(100vh - 60px)" style={{ overflowY: "auto", overflowWrap: "anywhere" }}>
          <Menu.Label>Each change is saved at once in {path}</Menu.Label>
          <Menu.Item leftSection={<IconHistory size={16} />} onClick={() => run("history")}>
            History…
          </Menu.Item>
          {COMMANDS.map(({ command, label, Icon }) => (
            <Menu.Item key={command} leftSection={<Icon size={16} />} disabled={!data} onClick={() => run(command)}>
              {label}
            </Menu.Item>
          ))}
          {recent.length > 0 && <Menu.Label>Recent</Menu.Label>}
          {recent.map((other) => (
            <Menu.Item key={other.path} py={3} title={other.path} onClick={() => run(`open:${other.path}`)}>
              {other.name}
              <Text size="xs" c="dimmed" truncate maw={300}>
                {other.path}
              </Text>
            </Menu.Item>
          ))}
          <Menu.Label>Start from an example</Menu.Label>
          {data?.examples.map((example) => (
            <Menu.Item
              key={example.name}
              py={4}
              onClick={() => attempt(() => switchWorkspace(() => call("openExample", { name: example.name })))}
            >
              {example.title}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      {showsHistory && <HistoryDialog onClose={() => setShowsHistory(false)} />}
      {asking && data && <PathDialog command={asking} home={data.home} onClose={() => setAsking(undefined)} />}
    </>
  );
}
