import { Alert, Anchor, Button, Group, Loader, SegmentedControl, Stack, Tabs, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { ImportSettings } from "../../main/features/files/routes.ts";
import { conventionsOf } from "../../shared/sheets/cells/cells.ts";
import { isError } from "../../shared/sheets/columns/faults.ts";
import type { ImportMode, TableChanges } from "../../shared/sheets/merge/merge.ts";
import { call, failureOf } from "../api/client.ts";
import { useCall } from "../api/queries.ts";
import { refreshSnapshot, useSnapshot } from "../api/snapshot.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { plural } from "../components/format.ts";
import { notifyDone } from "../components/notify.tsx";
import { goTo } from "../state/navigation.ts";
import { Changes } from "./Changes.tsx";
import { Columns } from "./Columns.tsx";
import { Faults } from "./Faults.tsx";
import { countOpenFacts } from "./OpenFacts.tsx";
import { Products } from "./Products.tsx";

const MODES: Record<ImportMode, [label: string, meaning: string]> = {
  merge: [
    "Merge",
    "Adds new rows and updates those of the same name. A stroke that gets inputs or uses loses its old ones.",
  ],
  tables: ["Replace these tables", "Each table that the files fill is replaced. The other tables stay."],
  replace: ["Replace everything", "The workspace will hold these files alone, and its commitments."],
};

function summaryOf(changes: TableChanges[]): string {
  const parts = (["added", "changed", "removed"] as const).flatMap((kind) => {
    const count = changes.reduce((sum, table) => sum + table[kind], 0);
    return count ? `${plural(count, "row")} ${kind}` : [];
  });
  return parts.join(", ");
}

interface Props {
  upload: string;
  onBack: () => void;
  onClose: () => void;
}

/** What uploaded files would change, with all that the planner can say about them. */
export function Review({ upload, onBack, onClose }: Props): ReactNode {
  const [settings, setSettings] = useState<ImportSettings>(() => ({
    mode: "merge",
    answers: {},
    mappings: [],
    corrections: [],
    typing: conventionsOf(navigator.language),
  }));
  // The server keeps only the latest preview, so going back to earlier settings must not be answered from the cache.
  const [attempt, setAttempt] = useState(0);
  const [tab, setTab] = useState<string | null>(null);
  const [sheet, setSheet] = useState<string>();
  const [saving, setSaving] = useState(false);
  const [imported, setImported] = useState<TableChanges[]>();
  const [refusal, setRefusal] = useState<Failure>();
  const { tables } = useSnapshot();
  const input = imported || saving ? undefined : { upload, settings, attempt };
  const { data: preview, failure, loading } = useCall("previewImport", input, { keepLast: true });

  const update = (change: Partial<ImportSettings>): void => {
    setSettings((current) => ({ ...current, ...change }));
    setAttempt((count) => count + 1);
    setRefusal(undefined);
  };
  const write = async (work: () => Promise<void>): Promise<void> => {
    setSaving(true);
    setRefusal(undefined);
    try {
      await work();
    } catch (error) {
      setRefusal(failureOf(error));
    }
    await refreshSnapshot();
    setAttempt((count) => count + 1);
    setSaving(false);
  };
  const apply = (): Promise<void> =>
    write(async () => {
      await call("applyImport", { upload, ticket: preview!.ticket });
      setImported(preview!.changes);
    });
  const undo = (): Promise<void> =>
    write(async () => {
      await call("undoImport", { upload });
      setImported(undefined);
      notifyDone("The import is undone.");
    });

  if (imported) {
    const needsOrder = tables.strokes.length > 0 && !tables.orders.length && !tables.demand.length;
    return (
      <Stack>
        <FailureAlert failure={refusal} title="The import stays" />
        <Alert color="teal" role="status" title="Imported and saved">
          {summaryOf(imported)}.
          {tables.commitments.length > 0 &&
            !imported.some(({ table }) => table === "commitments") &&
            " The commitments are kept."}
        </Alert>
        <Group justify="flex-end">
          <Button variant="default" disabled={saving} onClick={() => void undo()}>
            Undo the import
          </Button>
          <Button autoFocus={!needsOrder} variant={needsOrder ? "default" : undefined} onClick={onClose}>
            Done
          </Button>
          {needsOrder && (
            <Button autoFocus onClick={() => (onClose(), goTo("orders", { action: "new-order" }))}>
              Enter the first order
            </Button>
          )}
        </Group>
      </Stack>
    );
  }

  const warnings = preview?.faults.filter((fault) => !isError(fault)).length ?? 0;
  const errors = preview
    ? preview.faults.length - warnings + preview.questions.length + countOpenFacts(preview.open)
    : 0;
  const unmapped = preview?.sheets.length && preview.sheets.every(({ mapping }) => !mapping.shape);
  const shown =
    tab ??
    (unmapped
      ? "columns"
      : errors
        ? "faults"
        : preview?.review?.products.length
          ? "review"
          : warnings
            ? "faults"
            : "changes");
  const status = saving
    ? "Saving…"
    : loading || !preview
      ? "Reading…"
      : errors
        ? `${plural(errors, "thing")} to settle before the import.`
        : preview.changes.length
          ? `Ready: ${summaryOf(preview.changes)}.`
          : "The workspace already holds all of this.";

  return (
    <Stack gap="sm" h="min(calc(90dvh - 80px), 760px)">
      <Group gap="sm">
        <SegmentedControl
          aria-label="How to import"
          value={settings.mode}
          onChange={(mode) => update({ mode: mode as ImportMode })}
          data={Object.entries(MODES).map(([value, [label]]) => ({ value, label }))}
        />
        <Text c="dimmed">{MODES[settings.mode][1]}</Text>
      </Group>
      <FailureAlert failure={refusal ?? failure} title="Nothing was imported" />
      {preview ? (
        <Tabs
          value={shown}
          onChange={setTab}
          keepMounted={false}
          flex={1}
          mih={0}
          display="flex"
          style={{ flexDirection: "column" }}
        >
          <Tabs.List>
            <Tabs.Tab value="faults">
              Faults ({plural(errors, "error")}, {plural(warnings, "warning")})
            </Tabs.Tab>
            <Tabs.Tab value="columns">Sheets and columns</Tabs.Tab>
            <Tabs.Tab value="review">Review</Tabs.Tab>
            <Tabs.Tab value="changes">What will change</Tabs.Tab>
          </Tabs.List>
          <Tabs.Panel value={shown} tabIndex={0} flex={1} py="sm" px={2} style={{ overflow: "auto" }}>
            {shown === "faults" && (
              <Faults
                preview={preview}
                settings={settings}
                update={update}
                onMap={(name) => (setSheet(name), setTab("columns"))}
              />
            )}
            {shown === "columns" && (
              <Columns
                sheets={preview.sheets}
                first={sheet}
                settings={settings}
                update={(change) => (setTab("columns"), update(change))}
              />
            )}
            {shown === "review" && (
              <Stack gap="xs" h="100%">
                {warnings > 0 && preview.ready && (
                  <Anchor
                    component="button"
                    ta="left"
                    className="warn"
                    underline="always"
                    onClick={() => setTab("faults")}
                  >
                    {plural(warnings, "warning")}: see what was guessed or left out
                  </Anchor>
                )}
                <Products review={preview.review} />
              </Stack>
            )}
            {shown === "changes" && <Changes changes={preview.changes} ready={preview.ready} />}
          </Tabs.Panel>
        </Tabs>
      ) : (
        <div style={{ flex: 1 }} />
      )}
      <Group gap="xs">
        {(loading || saving) && <Loader size={16} aria-hidden />}
        <Text role="status" flex={1} fw={500}>
          {failure ? "" : status}
        </Text>
        <Button variant="default" disabled={saving} onClick={onBack}>
          Choose other files
        </Button>
        <Button variant="default" disabled={saving} onClick={onClose}>
          Cancel
        </Button>
        <Button disabled={loading || saving || !preview?.changes.length} onClick={() => void apply()}>
          Import
        </Button>
      </Group>
    </Stack>
  );
}
