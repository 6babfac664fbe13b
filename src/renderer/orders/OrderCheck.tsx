import { Button, Group, Loader, Stack, Text } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { TransportProposal } from "../../shared/orders/check/report.ts";
import { useCall } from "../api/queries.ts";
import { FailureAlert, FaultList } from "../components/FaultList.tsx";
import { plural } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { TransportDialog } from "./TransportDialog.tsx";

/** What in the data blocks the order or narrows its alternatives, with the transports that would mend it. */
export function OrderCheck({ order }: { order: string }): ReactNode {
  const { data: report, failure } = useCall("checkOrder", { order });
  const [adding, setAdding] = useState<TransportProposal[]>();
  const errors = report?.findings.filter(({ severity }) => severity === "error").length ?? 0;
  const warnings = (report?.findings.length ?? 0) - errors;
  const addAll = report && report.proposals.length > 1 && (
    <Button variant="default" onClick={() => setAdding(report.proposals)}>
      Add all {report.proposals.length} transports
    </Button>
  );
  return (
    <Panel title="Data check" actions={addAll} grow>
      <FailureAlert failure={failure} />
      {!report && !failure && <Loader size="xs" role="status" aria-label="Checking the data" />}
      {report && (
        <Stack>
          <Group gap={6} wrap="nowrap" role="status">
            {!report.findings.length && <IconCircleCheck size={18} className="good" aria-hidden />}
            <Text fw={report.findings.length ? 600 : undefined}>
              {errors
                ? `This order cannot be made yet: ${plural(errors, "fault")} to mend.`
                : warnings
                  ? `Nothing blocks this order, but look at ${warnings === 1 ? "this warning" : `these ${warnings} warnings`}.`
                  : "Nothing in the data blocks this order."}
            </Text>
          </Group>
          {report.findings.map(
            (finding, index) =>
              index < 50 && (
                <div key={index}>
                  <FaultList faults={[finding]} linked />
                  <Group gap={6} ml={26} mt={finding.proposals?.length ? 4 : 0}>
                    {finding.proposals?.slice(0, 3).map((proposal) => (
                      <Button
                        key={proposal.stroke.stroke}
                        variant="light"
                        size="compact-xs"
                        onClick={() => setAdding([proposal])}
                      >
                        Add transport from {proposal.from} to {proposal.to}
                      </Button>
                    ))}
                  </Group>
                </div>
              ),
          )}
          {report.findings.length > 50 && (
            <Text c="dimmed">{report.findings.length - 50} more show as these are mended.</Text>
          )}
        </Stack>
      )}
      {adding && <TransportDialog proposals={adding} onClose={() => setAdding(undefined)} />}
    </Panel>
  );
}
