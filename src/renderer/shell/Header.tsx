import { ActionIcon, Group, Select, Text, Tooltip, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { IconMoon, IconSun } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useSnapshot } from "../api/snapshot.ts";
import { formatDate, formatNumber } from "../components/format.ts";
import { OrderBadge } from "../book/StateBadge.tsx";
import { openOrder, useOrder } from "../state/choices.ts";
import { WorkspaceMenu } from "../workspace/WorkspaceMenu.tsx";
import { Help } from "./Help.tsx";
import logo from "./logo.svg?no-inline";
import { PlanningDate } from "./PlanningDate.tsx";

function CurrentOrder(): ReactNode {
  const { orders, items } = useSnapshot().tables;
  const row = useOrder();
  if (!row) return null;
  const product = items.find(({ sku, description }) => sku === row.sku && description)?.description;
  const facts = [
    row.due && `Due ${formatDate(row.due)}`,
    row.customer,
    `${formatNumber(row.quantity ?? 1)} ${row.unit ?? "×"} ${product ? `${product} (${row.sku})` : row.sku} to ${row.site}`,
  ];
  return (
    <>
      <Select
        aria-label="Current order"
        leftSection={
          <Text size="xs" c="dimmed" lh={1} pt={1}>
            Order
          </Text>
        }
        leftSectionWidth={50}
        leftSectionPointerEvents="none"
        w={190}
        flex="none"
        searchable
        allowDeselect={false}
        limit={100}
        data={orders.map(({ order }) => order)}
        value={row.order}
        onFocus={(event) => event.currentTarget.select()}
        onChange={(order) => void openOrder(order ?? undefined)}
      />
      <Text c="dimmed" truncate title={facts.filter(Boolean).join(" · ")}>
        {facts.filter(Boolean).join(" · ")}
      </Text>
      <OrderBadge order={row.order} />
    </>
  );
}

function ThemeSwitch(): ReactNode {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme() === "dark" ? "light" : "dark";
  const label = `Switch to the ${other} theme`;
  return (
    <Tooltip label={label}>
      <ActionIcon aria-label={label} onClick={() => setColorScheme(other)}>
        {other === "dark" ? <IconMoon size={18} /> : <IconSun size={18} />}
      </ActionIcon>
    </Tooltip>
  );
}

export function Header(): ReactNode {
  return (
    <header className="shell-head">
      <Group gap={8} wrap="nowrap" mr="sm">
        <img src={logo} alt="" width={24} height={24} />
        <Text size="md" fw={650}>
          Strokeplan
        </Text>
      </Group>
      <Group flex={1} miw={0} wrap="nowrap">
        <CurrentOrder />
      </Group>
      <PlanningDate />
      <WorkspaceMenu />
      <ThemeSwitch />
      <Help />
    </header>
  );
}
