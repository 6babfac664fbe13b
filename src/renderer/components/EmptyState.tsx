import { Button, Group, Loader, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { goTo } from "../state/navigation.ts";

interface Props {
  title: string;
  /** What to do next. */
  children?: ReactNode;
  actions?: ReactNode;
  loading?: boolean;
}

export function EmptyState({ title, children, actions, loading }: Props): ReactNode {
  return (
    <Stack align="center" justify="center" gap={6} p="xl" flex={1} ta="center" role={loading ? "status" : undefined}>
      {loading && <Loader size="sm" />}
      <Text size="md" fw={600}>
        {title}
      </Text>
      {children && (
        <Text c="dimmed" maw={460}>
          {children}
        </Text>
      )}
      {actions && <Group mt="xs">{actions}</Group>}
    </Stack>
  );
}

/** For a screen that needs an order, in a workspace that has none. */
export function NoOrder(): ReactNode {
  const enter = <Button onClick={() => goTo("orders", { action: "new-order" })}>New order</Button>;
  return (
    <EmptyState title="There is no order yet" actions={enter}>
      Enter what the customer wants, and Strokeplan finds the ways to deliver it.
    </EmptyState>
  );
}
