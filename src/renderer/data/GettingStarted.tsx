import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { call } from "../api/client.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { notifyFailure } from "../components/notify.tsx";
import { goTo } from "../state/navigation.ts";
import { switchWorkspace } from "../workspace/switching.ts";

function openExample(): void {
  switchWorkspace(() => call("openExample", { name: "milling-machine" })).catch((error: unknown) =>
    notifyFailure("The example did not open", error),
  );
}

/** What an empty workspace shows first. */
export function GettingStarted(): ReactNode {
  const actions = (
    <>
      <Button onClick={() => goTo("data", { action: "new-product" })}>Type in a product</Button>
      <Button variant="default" onClick={() => goTo("data", { action: "import" })}>
        Import from Excel or an ERP
      </Button>
      <Button variant="default" onClick={openExample}>
        Open an example
      </Button>
    </>
  );
  return (
    <EmptyState title="Start with a product" actions={actions}>
      Say what it is made of and who supplies the parts. Then enter an order, and see what date you can promise and at
      what cost.
    </EmptyState>
  );
}
