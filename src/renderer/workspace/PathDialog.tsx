import { Button, FileButton, Group, Modal, Stack, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import { call, failureOf } from "../api/client.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { base64Of } from "../components/base64.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { downloadCopy, type FileCommand, runFileCommand, switchWorkspace } from "./switching.ts";

const WORDS: Record<FileCommand, { title: string; button: string }> = {
  new: { title: "New workspace", button: "Create" },
  open: { title: "Open a workspace", button: "Open" },
  "save-copy": { title: "Save a copy", button: "Save" },
};

interface Props {
  command: FileCommand;
  /** Where a bare name is kept. */
  home: string;
  onClose: () => void;
}

/** Stands in for the desktop's file dialogs, since a browser tells a page no paths. */
export function PathDialog({ command, home, onClose }: Props): ReactNode {
  const { name } = useSnapshot();
  const [path, setPath] = useState(command === "save-copy" ? `${name} copy` : "");
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Failure>();

  function attempt(work: () => Promise<unknown>): void {
    setBusy(true);
    work()
      .then(onClose, (error: unknown) => setFailure(failureOf(error)))
      .finally(() => setBusy(false));
  }

  const upload = (file: File | null): void => {
    if (file)
      attempt(() => switchWorkspace(async () => call("openUpload", { name: file.name, base64: await base64Of(file) })));
  };

  return (
    <Modal opened size="lg" title={WORDS[command].title} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          attempt(() => runFileCommand(command, path));
        }}
      >
        <Stack style={{ overflowWrap: "anywhere" }}>
          <TextInput
            label="Name or full path"
            description={`A name alone is in ${home}.`}
            data-autofocus
            value={path}
            onFocus={(event) => event.currentTarget.select()}
            onChange={(event) => (setPath(event.currentTarget.value), setFailure(undefined))}
          />
          {command === "open" && (
            <Text c="dimmed">
              A browser hands over only a file's content. So "Open a copy of a file" keeps a copy in the folder above,
              and your changes go there. To change the file itself, give its path.
            </Text>
          )}
          <FailureAlert failure={failure} title="That did not work" />
          <Group>
            {command === "open" && (
              <FileButton accept=".strokeplan" onChange={upload} inputProps={{ "aria-label": "Workspace file" }}>
                {(props) => (
                  <Button {...props} variant="default" disabled={busy}>
                    Open a copy of a file…
                  </Button>
                )}
              </FileButton>
            )}
            {command === "save-copy" && (
              <Button variant="default" disabled={busy} onClick={() => attempt(downloadCopy)}>
                Download instead
              </Button>
            )}
            <Button variant="default" ml="auto" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={busy} disabled={!path.trim()}>
              {WORDS[command].button}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
