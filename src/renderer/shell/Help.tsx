import { ActionIcon, Kbd, Modal, SimpleGrid, Table, Title, Tooltip } from "@mantine/core";
import { useDisclosure, useWindowEvent } from "@mantine/hooks";
import { IconHelp } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { screens } from "./screens.ts";

const KEYS = [
  ...screens.map(({ label, purpose }, index) => [`Alt+${index + 1}`, `${label}: ${purpose.toLowerCase()}`]),
  ["Alt+N", "New order"],
  ["↑ ↓", "Select another order or alternative"],
  ["Space", "Put the alternative on the shortlist, or take it off"],
  ["Enter", "Draw the selected alternative"],
  ["?", "This help"],
];

const WORDS = [
  ["Stroke", "One way to get a part at a site: a purchase, a transport or an assembly."],
  ["Alternative", "One way to deliver an order, with one stroke for each part that it needs."],
  ["Lead time", "The longest chain of work, if every floor were free and every day a working day."],
  ["Finish", "The delivery date, with bookings, weekends and holidays."],
  ["Pin", "Where this part is needed at this site, use this stroke and no other."],
  ["Ban", "Do without this stroke, supplier or site, for this order only."],
  ["Proven", "Nothing better exists. Without it, a result works but may not be the best."],
  ["Commit", "Book the floors and reserve the stock, so that later orders plan around them."],
  ["Lot", "One purchase, transport or assembly of one order, with its quantity and days."],
  ["Receipt", "Supply that is already on its way, such as an open purchase order."],
  ["Forecast", "The delivery date of a committed order, if nothing more goes wrong."],
  ["Safe", "The promise holds at the service level, with all orders simulated together."],
];

function Section({ title, rows, keys }: { title: string; rows: string[][]; keys?: boolean }): ReactNode {
  return (
    <div>
      <Title order={3}>{title}</Title>
      <Table>
        <Table.Tbody>
          {rows.map(([term, meaning]) => (
            <Table.Tr key={term}>
              <Table.Th scope="row" pl={0} style={{ whiteSpace: "nowrap" }}>
                {keys ? <Kbd>{term}</Kbd> : term}
              </Table.Th>
              <Table.Td>{meaning}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}

export function Help(): ReactNode {
  const [opened, { open, close }] = useDisclosure();
  useWindowEvent("keydown", ({ key, target, defaultPrevented }) => {
    const typing = (target as Element).closest('input, textarea, [role="grid"], [aria-modal="true"]');
    if (key === "?" && !typing && !defaultPrevented) open();
  });
  return (
    <>
      <Tooltip label="Words and keys (?)">
        <ActionIcon aria-label="Help" onClick={open}>
          <IconHelp size={18} />
        </ActionIcon>
      </Tooltip>
      <Modal opened={opened} onClose={close} title="Help" size={940}>
        <SimpleGrid cols={2} spacing="xl">
          <Section title="Words" rows={WORDS} />
          <Section title="Keys" rows={KEYS} keys />
        </SimpleGrid>
      </Modal>
    </>
  );
}
