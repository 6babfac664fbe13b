import { Button, Menu } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAction } from "../../api/action.ts";
import { call } from "../../api/client.ts";
import { bytesOf } from "../../components/base64.ts";
import { download } from "../../components/download.ts";
import { notifyFailure } from "../../components/notify.tsx";
import type { ShownQuote } from "../../state/quote.ts";

export function QuoteExports({ quote }: { quote?: ShownQuote }): ReactNode {
  const action = useAction();
  const name = `Quote ${quote?.order.name?.replace(/[\\/:*?"<>|]/g, "-")}`;
  const save = (write: (id: string) => Promise<void>) => (): void =>
    action.run(() => write(quote!.id!).catch((error: unknown) => notifyFailure("The quote was not exported", error)));
  const report = async (id: string): Promise<void> =>
    download(`${name}.html`, await call("quoteReport", { id, locale: navigator.language }), "text/html");
  const workbook = async (id: string): Promise<void> =>
    download(`${name}.xlsx`, bytesOf((await call("quoteWorkbook", { id })).base64));
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          variant="default"
          flex="none"
          px={10}
          leftSection={<IconDownload size={14} />}
          disabled={!quote?.id}
          loading={action.busy}
        >
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={save(report)}>Decision report</Menu.Item>
        <Menu.Item onClick={save(workbook)}>Offers, for Excel</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
