import { ActionIcon, Anchor, Table } from "@mantine/core";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { type ReactNode, useEffect, useRef } from "react";
import { type Drawing, type DrawnNode, MARK_WORDS } from "./drawing.ts";
import { pick, toggleFold } from "./view-state.ts";

const nameOf = (node: DrawnNode): string => node.title ?? node.lines[0];

/** Each node once, under the first node that it feeds. */
function outline({ nodes, edges }: Drawing): Map<string, number> {
  const feeders = Map.groupBy(edges, (edge) => edge.to);
  const depths = new Map<string, number>();
  const stack = nodes.map(({ id }) => ({ id, depth: 0 })).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    if (depths.has(top.id)) continue;
    depths.set(top.id, top.depth);
    for (const { from } of feeders.get(top.id)?.toReversed() ?? []) stack.push({ id: from, depth: top.depth + 1 });
  }
  return depths;
}

/** All that the picture shows and does, for the keyboard and for screen readers. */
export function DrawingList({
  drawing,
  label,
  current,
}: {
  drawing: Drawing;
  label: string;
  current?: string;
}): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void box.current!.querySelector("[data-selected]")?.scrollIntoView({ block: "nearest" }), [current]);
  const nodes = new Map(drawing.nodes.map((node) => [node.id, node]));
  const leaving = Map.groupBy(drawing.edges, (edge) => edge.from);
  const rows = Array.from(outline(drawing), ([id, depth]) => {
    const node = nodes.get(id)!;
    const Chevron = node.fold === "open" ? IconChevronDown : IconChevronRight;
    const flows = (leaving.get(id) ?? []).map(({ to, label, marks }) => {
      const notes = [
        label ?? [],
        marks.filter((mark) => !node.marks.includes(mark)).map((mark) => MARK_WORDS[mark]),
      ].flat();
      return `${nameOf(nodes.get(to)!)}${notes.length ? ` (${notes.join(", ").toLowerCase()})` : ""}`;
    });
    return (
      <Table.Tr key={id} data-selected={id === current || undefined}>
        <Table.Td pl={8 + Math.min(depth, 12) * 14}>
          <div style={{ display: "flex", alignItems: "center", gap: 4, paddingLeft: node.fold ? 0 : 26 }}>
            {node.fold && (
              <ActionIcon
                size={22}
                variant="subtle"
                aria-label={`What goes into ${nameOf(node)}`}
                aria-expanded={node.fold === "open"}
                onClick={() => toggleFold(node)}
              >
                <Chevron size={14} />
              </ActionIcon>
            )}
            <Anchor component="button" size="sm" ta="left" underline="hover" onClick={() => pick(node)}>
              {nameOf(node)}
            </Anchor>
          </div>
        </Table.Td>
        <Table.Td>{node.about ?? node.lines.slice(1).join(", ")}</Table.Td>
        <Table.Td>{flows.join("; ")}</Table.Td>
        <Table.Td miw={100}>{node.marks.map((mark) => MARK_WORDS[mark]).join(", ")}</Table.Td>
      </Table.Tr>
    );
  });
  return (
    <div ref={box} style={{ height: "100%", overflow: "auto" }}>
      <Table aria-label={label} stickyHeader verticalSpacing={4} fz="xs">
        <Table.Thead>
          <Table.Tr>
            {["What", "How", "Goes to", "Note"].map((head) => (
              <Table.Th key={head}>{head}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>{rows}</Table.Tbody>
      </Table>
    </div>
  );
}
