import { ActionIcon, Badge, Button, Text } from "@mantine/core";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { BillLine } from "../../shared/orders/customise/bill.ts";
import type { PartChange } from "../../shared/orders/customise/customise.ts";
import { formatNumber } from "../components/format.ts";
import type { Catalogue } from "./catalogue.ts";
import type { PartPlace } from "./PartDialog.tsx";

/** What every line of the tree needs. */
export interface BillTreeState {
  catalogue: Catalogue;
  changes: PartChange[];
  /** Set while the planner searches. */
  matches?: { found: Set<string>; holders: Set<string> };
  add(change: PartChange): void;
  undo(change: PartChange): void;
  ask(place: PartPlace): void;
}

// A search opens every branch that holds a match, down to this depth.
const DEEPEST_OPENED = 12;

const samePath = (a: string[], b: string[]): boolean =>
  a.length === b.length && a.every((sku, depth) => sku === b[depth]);

function LineButton({ verb, name, onClick }: { verb: string; name: string; onClick: () => void }): ReactNode {
  return (
    <Button
      variant="subtle"
      size="compact-xs"
      fw={500}
      c="var(--accent)"
      flex="none"
      aria-label={`${verb}: ${name}`}
      onClick={onClick}
    >
      {verb}
    </Button>
  );
}

function changeInWords({ remove, add, quantity, newPart }: PartChange, { labelOf }: Catalogue): string {
  if (add === undefined) return "Dropped";
  const times = quantity === undefined ? "" : `${formatNumber(quantity)} × `;
  const name = newPart?.description ? `${newPart.description} (${add})` : labelOf(add);
  return remove === undefined
    ? times + name
    : add === remove
      ? `Now ${formatNumber(quantity!)}`
      : `Now ${times}${name}`;
}

interface Props {
  bill: BillTreeState;
  /** The assemblies from the product down to this part. */
  above: string[];
  sku: string;
  line?: BillLine;
}

export function BillBranch({ bill, above, sku, line }: Props): ReactNode {
  const { catalogue, changes, matches } = bill;
  const [opened, setOpened] = useState<boolean>();
  const path = [...above, sku];
  const name = catalogue.descriptions.get(sku) ?? sku;
  const change = changes.find((other) => other.remove === sku && samePath(other.path, above));
  const gone = change !== undefined && change.add !== sku;
  const parts = gone || above.includes(sku) ? undefined : catalogue.bills.get(sku);
  const inside = changes.filter((other) => samePath(other.path.slice(0, path.length), path));
  const searched = matches?.holders.has(sku) && above.length < DEEPEST_OPENED;
  const open = parts && (searched || (opened ?? (!line || inside.length > 0)));
  const shown = parts?.filter((part) => !searched || matches!.found.has(part.sku) || matches!.holders.has(part.sku));
  const amount = line && [...new Set([line.least, line.most])].map(formatNumber).join("–");

  return (
    <li>
      <div className="bill-line" data-changed={change ? true : undefined}>
        {parts ? (
          <ActionIcon size={24} aria-label={`Parts of ${name}`} aria-expanded={open} onClick={() => setOpened(!open)}>
            {open ? <IconChevronDown size={14} /> : <IconChevronRight size={14} />}
          </ActionIcon>
        ) : (
          <span style={{ flex: "0 0 24px" }} />
        )}
        <Text flex={1} miw={0} fw={parts ? 600 : undefined}>
          <span style={{ textDecoration: gone ? "line-through" : undefined }}>
            {amount && `${amount} × `}
            {name}
          </span>{" "}
          <Text span className="quiet" size="xs" fw={400}>
            {[name !== sku && sku, line?.optional && "in some builds"].filter(Boolean).join(", ")}
          </Text>{" "}
          {change && <b>{changeInWords(change, catalogue)}</b>}
        </Text>
        {!open && inside.length > 0 && <Badge>Changed inside</Badge>}
        {parts && (
          <LineButton
            verb="Add part"
            name={name}
            onClick={() => {
              setOpened(true);
              bill.ask({ path });
            }}
          />
        )}
        {line && !change && <LineButton verb="Change" name={name} onClick={() => bill.ask({ path: above, line })} />}
        {line && (
          <LineButton
            verb={change ? "Undo" : "Drop"}
            name={name}
            onClick={() => (change ? bill.undo(change) : bill.add({ path: above, remove: sku }))}
          />
        )}
      </div>
      {open && (
        <ul>
          {inside
            .filter((added) => added.remove === undefined && added.path.length === path.length)
            .map((added, index) => (
              <li key={index} className="bill-line" data-changed style={{ paddingLeft: 36 }}>
                <Text flex={1} fw={700}>
                  Added {changeInWords(added, catalogue)}
                </Text>
                <LineButton verb="Undo" name={added.add!} onClick={() => bill.undo(added)} />
              </li>
            ))}
          {shown!.map((part) => (
            <BillBranch key={part.sku} bill={bill} above={path} sku={part.sku} line={part} />
          ))}
        </ul>
      )}
    </li>
  );
}
