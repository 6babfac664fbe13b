import { Tabs } from "@mantine/core";
import type { ReactNode } from "react";
import { create } from "zustand";

/** The open tabs stay open through a new search or a visit to another screen. */
const useOpenTabs = create<Record<string, string | null>>(() => ({}));

interface Props {
  /** What the open tab is remembered under. */
  name: string;
  /** The first is open until another is picked. A view without controls takes the focus itself, to be scrolled. */
  tabs: Record<string, { label: string; view: ReactNode; plain?: boolean }>;
}

export function TabbedViews({ name, tabs }: Props): ReactNode {
  const picked = useOpenTabs((open) => open[name]);
  const open = picked && picked in tabs ? picked : Object.keys(tabs)[0];
  return (
    <Tabs className="tabbed" keepMounted={false} value={open} onChange={(tab) => useOpenTabs.setState({ [name]: tab })}>
      <Tabs.List>
        {Object.entries(tabs).map(([value, { label }]) => (
          <Tabs.Tab key={value} value={value} py={7} px="xs">
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {Object.entries(tabs).map(([value, { view, plain }]) => (
        <Tabs.Panel key={value} value={value} tabIndex={plain ? 0 : undefined}>
          {view}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
