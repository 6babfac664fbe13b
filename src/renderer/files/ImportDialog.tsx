import { Anchor, Button, FileButton, Modal, Stack, Text } from "@mantine/core";
import { IconFileSpreadsheet } from "@tabler/icons-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import { call, failureOf } from "../api/client.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { notifyFailure } from "../components/notify.tsx";
import { Review } from "./Review.tsx";
import { saveExport, uploadFiles } from "./transfer.ts";

const ACCEPTED = ".xlsx,.xlsm,.xls,.csv,.tsv,.txt,.json,.zip,.strokeplan";

function Chooser({ onChoose, busy }: { onChoose: (files: File[]) => void; busy: boolean }): ReactNode {
  const [over, setOver] = useState(false);
  const saveTemplate = (): void =>
    void saveExport("template").catch((error: unknown) => notifyFailure("The template was not saved", error));
  return (
    <Stack
      align="center"
      ta="center"
      gap="sm"
      p="xl"
      style={{ border: "2px dashed var(--border)", borderRadius: 8, background: over ? "var(--selected)" : undefined }}
      onDragOver={(event) => (event.preventDefault(), setOver(true))}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => (event.preventDefault(), setOver(false), onChoose([...event.dataTransfer.files]))}
    >
      <IconFileSpreadsheet size={40} stroke={1.3} aria-hidden />
      <Text fw={600}>Drop a workbook, CSV files, a JSON file or another workspace here</Text>
      <FileButton multiple accept={ACCEPTED} onChange={onChoose} inputProps={{ "aria-label": "Files to import" }}>
        {(props) => (
          <Button {...props} loading={busy} data-autofocus>
            Choose files
          </Button>
        )}
      </FileButton>
      <Text c="dimmed" maw={460}>
        An ERP’s bills, price lists, stock and open orders are read as they are: choose them together. You see what will
        change before anything is saved. With no data yet, start from the{" "}
        <Anchor component="button" inherit underline="always" onClick={saveTemplate}>
          empty template
        </Anchor>
        .
      </Text>
    </Stack>
  );
}

export function ImportDialog({ opened, onClose }: { opened: boolean; onClose: () => void }): ReactNode {
  const [chosen, setChosen] = useState<{ upload: string; names: string[] }>();
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  const upload = chosen?.upload;
  useEffect(() => (upload ? () => void call("closeImport", { upload }).catch(() => {}) : undefined), [upload]);

  const choose = async (files: File[]): Promise<void> => {
    if (!files.length) return;
    setBusy(true);
    setFailure(undefined);
    try {
      setChosen({ upload: await uploadFiles(files), names: files.map(({ name }) => name) });
    } catch (error) {
      setFailure(failureOf(error));
    }
    setBusy(false);
  };
  const close = (): void => {
    setChosen(undefined);
    setFailure(undefined);
    onClose();
  };

  const names = chosen && (chosen.names.length > 3 ? `${chosen.names.length} files` : chosen.names.join(", "));
  return (
    <Modal
      opened={opened}
      onClose={close}
      title={`Import ${names ?? "data"}`}
      size={chosen ? 1080 : "lg"}
      // A stray click or key must not throw away the corrections.
      closeOnClickOutside={!chosen}
      closeOnEscape={!chosen}
      closeButtonProps={{ "aria-label": "Close" }}
    >
      {chosen ? (
        <Review key={upload} upload={chosen.upload} onBack={() => setChosen(undefined)} onClose={close} />
      ) : (
        <Stack>
          <FailureAlert failure={failure} title="The files were not read" />
          <Chooser key={Number(busy)} onChoose={(files) => void choose(files)} busy={busy} />
        </Stack>
      )}
    </Modal>
  );
}
