import { Badge, Button, Text, Tooltip } from "@mantine/core";
import { IconCalendarPin } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { settingsOf } from "../../shared/data/settings.ts";
import { call } from "../api/client.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { undoable } from "../api/undo.ts";
import { DateField } from "../components/DateField.tsx";
import { formatDate } from "../components/format.ts";
import { FormDialog } from "../components/FormDialog.tsx";
import { notifyFailure } from "../components/notify.tsx";

const setPlanningDate = (date?: string): Promise<unknown> => undoable(() => call("setPlanningDate", { date }));

function MoveDialog({ from, onClose }: { from: string; onClose: () => void }): ReactNode {
  const [date, setDate] = useState(from);
  return (
    <FormDialog title="Planning date" action="Move the date" write={() => setPlanningDate(date)} onClose={onClose}>
      <Text>This day counts as today for everyone who opens the workspace. Nothing is planned before it.</Text>
      <DateField label="Count this day as today" empty="" required autoFocus value={date} onChange={setDate} />
    </FormDialog>
  );
}

/** Shows wherever today is not the real day, since every date on screen depends on it. */
export function PlanningDate(): ReactNode {
  const { fixedToday, tables, clockDate } = useSnapshot();
  const { planningDate } = settingsOf(tables);
  const [moving, setMoving] = useState(false);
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
    void setPlanningDate().catch((error: unknown) => notifyFailure("The planning date was not changed", error));
  return (
    <>
      <Button.Group>
        <Button variant="default" px={8} c="var(--warn)" leftSection={icon} onClick={() => setMoving(true)}>
          Planning date {formatDate(planningDate)}
        </Button>
        <Button variant="default" px={8} title={`That is ${formatDate(clockDate)}`} onClick={toRealDay}>
          Use the real day
        </Button>
      </Button.Group>
      {moving && <MoveDialog from={planningDate} onClose={() => setMoving(false)} />}
    </>
  );
}
