import { Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Ranking } from "../../shared/ranking/ranking.ts";
import { useAction } from "../api/action.ts";
import { call } from "../api/client.ts";
import { bytesOf } from "../components/base64.ts";
import { download } from "../components/download.ts";
import { notifyFailure } from "../components/notify.tsx";
import { useChoice } from "../state/choices.ts";
import { useOrderRequest } from "../state/problem.ts";
import { sourcesOf, useShortlist } from "../state/selection.ts";

export function ExportButton({ ranking }: { ranking: Ranking }): ReactNode {
  const request = useOrderRequest()!;
  const weight = useChoice("weight");
  const shortlist = useShortlist().flatMap(({ label, configuration }) =>
    configuration ? { label, ...sourcesOf(configuration) } : [],
  );
  const action = useAction();
  const save = async (): Promise<void> => {
    const { exact, frontExact } = ranking;
    try {
      const { base64 } = await call("alternativesWorkbook", {
        ...request,
        weight,
        exact,
        frontExact,
        ranked: ranking.ranked.map(sourcesOf),
        front: ranking.front.map(sourcesOf),
        shortlist,
      });
      download(`${request.order} alternatives.xlsx`, bytesOf(base64));
    } catch (error) {
      notifyFailure("The workbook was not written", error);
    }
  };
  return (
    <Button
      variant="default"
      aria-label="Export to Excel"
      flex="none"
      px={10}
      leftSection={<IconDownload size={14} />}
      loading={action.busy}
      onClick={() => action.run(save)}
    >
      Export
    </Button>
  );
}
