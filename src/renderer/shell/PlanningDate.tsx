import { Alert, Badge, Button, Text, Tooltip } from "@mantine/core";
import { IconCalendarPin } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { dayOf } from "../../shared/basics/dates.ts";
import type { Tables } from "../../shared/data/schema/tables.ts";
import { settingsOf } from "../../shared/data/settings.ts";
import { call } from "../api/client.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { undoable } from "../api/undo.ts";
import { DateField } from "../components/DateField.tsx";
import { formatDate, formatDays } from "../components/format.ts";
import { FormDialog } from "../components/FormDialog.tsx";
import { notifyFailure } from "../components/notify.tsx";

/** The last day on which a lot began or was done. Today cannot be before it. */
function lastNoted({ progress }: Tables): string {
  return progress.reduce((last, { start, ready = start, done }) => {
    const day = done ? ready : start;
    return day > last ? day : last;
  }, "");
}

function MoveDialog({ from, onClose }: { from: string; onClose: () => void }): ReactNode {
  const { tables, clockDate } = useSnapshot();
  const [date, setDate] = useState(from);
  const earliest = lastNoted(tables);
  const isTooEarly = date !== "" && date < earliest;
  const write = (): Promise<unknown> => undoable(() => call("setPlanningDate", { date }));
  return (
    <FormDialog title="Planning date" action="Move the date" disabled={isTooEarly} write={write} onClose={onClose}>
      <Text>This day counts as today for everyone who opens the workspace. Nothing is planned before it.</Text>
      <DateField
        label="Count this day as today"
        empty=""
        required
        autoFocus
        value={date}
        remark={date === clockDate ? ", the real day" : ""}
        onChange={setDate}
      />
      {isTooEarly && (
        <Alert color="yellow">
          Progress is noted up to {formatDate(earliest)}, so today cannot be before that day.
        </Alert>
      )}
    </FormDialog>
  );
}

function goToRealDay(planningDate: string, clockDate: string): void {
  const days = dayOf(clockDate) - dayOf(planningDate);
  const jump = `, ${formatDays(Math.abs(days))} ${days < 0 ? "before" : "after"} the planning date. No other date has moved`;
  const overdue = days > 0 ? ", so what was due in between is overdue" : "";
  const message = `Today is the real day, ${clockDate}${days ? jump : ""}${overdue}.`;
  undoable(() => call("setPlanningDate", {}), message).catch((error: unknown) =>
    notifyFailure("The planning date was not changed", error),
  );
}

/** Shows wherever today is not the real day, since every date on screen depends on it. */
export function PlanningDate(): ReactNode {
  const { fixedToday, tables, clockDate } = useSnapshot();
  const { planningDate } = settingsOf(tables);
  const [moving, setMoving] = useState<string>();
  const icon = <IconCalendarPin size={14} />;
  if (fixedToday) {
    return (
      <Tooltip label="Strokeplan was started with this day as today, by --today or STROKEPLAN_TODAY.">
        <Badge color="yellow" tabIndex={0} leftSection={icon}>
          Today is {formatDate(fixedToday)}
        </Badge>
      </Tooltip>
    );
  }
  if (!planningDate) return null;
  const toRealDay = (): void =>
    clockDate < lastNoted(tables) ? setMoving(clockDate) : goToRealDay(planningDate, clockDate);
  return (
    <>
      <Button.Group>
        <Button variant="default" px={8} c="var(--warn)" leftSection={icon} onClick={() => setMoving(planningDate)}>
          Planning date {formatDate(planningDate)}
        </Button>
        <Button variant="default" px={8} title={`That is ${formatDate(clockDate)}`} onClick={toRealDay}>
          Use the real day
        </Button>
      </Button.Group>
      {moving && <MoveDialog from={moving} onClose={() => setMoving(undefined)} />}
    </>
  );
}
