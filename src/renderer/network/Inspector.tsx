import { Anchor, Button, CloseButton, Stack, Table, Text } from "@mantine/core";
import { IconBan } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import { partName } from "../../shared/model/words.ts";
import { configurationOf, type Evaluation } from "../../shared/model/configuration.ts";
import { dateOf, dayOf } from "../../shared/basics/dates.ts";
import type { Item } from "../../shared/model/network.ts";
import { isKnown, useFinishes } from "../alternatives/finishes.ts";
import { formatCostChange, formatDays, formatMoney, formatShortDate, plural, signed } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { useChoice } from "../state/choices.ts";
import { compareWith } from "../state/selection.ts";
import { toggleRestriction } from "../state/restrictions.ts";
import { DIFFERENCE_SIGNS, isDifference, placedName, sourceOf } from "./drawing.ts";
import { ItemSources } from "./ItemSources.tsx";
import { differingItems, lotsOf, marksOf, type Scene } from "./scene.ts";
import { itemOf, pick, reveal, useView } from "./view-state.ts";

const MOST_LISTED = 300;

/** The side panel: what was clicked, or else the differences of a comparison. */
export function Inspector({ scene }: { scene: Scene }): ReactNode {
  const subject = useView((state) => state.subject);
  const item = itemOf(scene.problem, subject);
  const panel = (
    title: string,
    body: ReactNode,
    close = () => pick(undefined),
    closeLabel = "Close the details",
  ): ReactNode => (
    <Panel
      title={title}
      grow
      style={{ flex: "0 0 310px" }}
      actions={<CloseButton aria-label={closeLabel} onClick={close} />}
    >
      <Stack gap={8}>{body}</Stack>
    </Panel>
  );
  if (item) return panel(placedName(item), <ItemSources scene={scene} item={item} />);
  if (subject && subject.kind !== "item") return panel(subject.name, <Partner scene={scene} {...subject} />);
  return (
    scene.other &&
    panel("Differences", <Differences scene={scene} />, () => compareWith(undefined), "Close the comparison")
  );
}

function ItemLink({ item, children }: { item: Item; children?: ReactNode }): ReactNode {
  return (
    <Anchor component="button" size="sm" ta="left" underline="hover" onClick={() => reveal(item)}>
      {children ?? partName(item)}
    </Anchor>
  );
}

function Rest({ count }: { count: number }): ReactNode {
  return count > MOST_LISTED && <Text c="dimmed">and {plural(count - MOST_LISTED, "more", "more")}</Text>;
}

/** What a supplier or a plant does for this order. */
function Partner({ scene, kind, name }: { scene: Scene; kind: "site" | "supplier"; name: string }): ReactNode {
  const lots = scene.selected.lots
    .filter(({ stroke }) => (kind === "site" ? stroke.output.site : stroke.supplier) === name)
    .sort((a, b) => b.cost - a.cost);
  const ban = kind === "site" ? "bannedSites" : "bannedSuppliers";
  const banned = useChoice("restrictions")[ban].includes(name);
  const receipts = scene.selected.receipts.filter(
    ({ item, receipt }) => (kind === "site" ? item.site : receipt.supplier) === name,
  );
  const total = lots.reduce((sum, lot) => sum + lot.cost, 0);
  return (
    <>
      <Text>
        {lots.length
          ? `${plural(lots.length, "step")} of this alternative, for ${formatMoney(total)}.`
          : receipts.length
            ? "This alternative only takes what is already on order."
            : "This alternative does not use it."}
      </Text>
      <Button variant="default" leftSection={<IconBan size={14} />} onClick={() => toggleRestriction(ban, name)}>
        {banned ? "Lift the ban" : `Ban this ${kind} for the order`}
      </Button>
      <Table verticalSpacing={3} horizontalSpacing={4} aria-label={`What ${name} does`}>
        <Table.Tbody>
          {receipts.map(({ item, receipt }) => (
            <Table.Tr key={`receipt ${receipt.name}`}>
              <Table.Td>
                <ItemLink item={item} />
                <Text size="xs" c="dimmed">
                  Receipt {receipt.name} · {formatShortDate(dateOf(receipt.date))}
                </Text>
              </Table.Td>
              <Table.Td className="number">On order</Table.Td>
            </Table.Tr>
          ))}
          {lots.slice(0, MOST_LISTED).map(({ stroke, cost, duration }) => (
            <Table.Tr key={stroke.name}>
              <Table.Td>
                <ItemLink item={stroke.output} />
                <Text size="xs" c="dimmed">
                  {kind === "site" ? sourceOf(stroke) : `To ${stroke.output.site}`} · {formatDays(duration)}
                  {scene.critical.has(stroke) && " · critical path"}
                </Text>
              </Table.Td>
              <Table.Td className="number">{formatMoney(cost)}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Rest count={lots.length} />
    </>
  );
}

/** The shorter lead time may be the one that waits for a floor, and finishes later. */
function FinishGap({ selected, other }: Record<"selected" | "other", Evaluation>): ReactNode {
  const pair = useMemo(() => [selected, other].map(configurationOf), [selected, other]);
  const finishOf = useFinishes(pair);
  const [mine, theirs] = pair.map(finishOf);
  if (!isKnown(mine) || !isKnown(theirs)) return null;
  const days = dayOf(mine.delivery) - dayOf(theirs.delivery);
  return (
    <Text>
      With bookings and days off it finishes{" "}
      <b>{days ? `${formatDays(Math.abs(days))} ${days > 0 ? "later" : "sooner"}` : "on the same day"}</b>
      {days !== 0 && `: ${formatShortDate(mine.delivery)} against ${formatShortDate(theirs.delivery)}`}.
    </Text>
  );
}

function Differences({ scene }: { scene: Scene }): ReactNode {
  const { selected, other } = scene;
  const items = differingItems(scene);
  if (!items.length) return <Text>The two are the same. Choose another to compare with.</Text>;
  const words = ({ lotOf, receiptsOf }: Scene["selected"], item: Item): string => {
    const lot = lotOf.get(item);
    const receipts = receiptsOf.get(item)?.map(({ receipt }) => `receipt ${receipt.name}`) ?? [];
    const made = lot ? [`${lot.stroke.name} · ${formatMoney(lot.cost)} · ${formatDays(lot.duration)}`] : [];
    return [...receipts, ...made].join(", and ") || "no such step";
  };
  return (
    <>
      <Text>
        This one against the other: <b>{formatCostChange(selected.cost, other!.cost)}</b> in cost and{" "}
        <b>{signed(selected.leadTime - other!.leadTime, formatDays)}</b> of lead time, in {plural(items.length, "step")}
        .
      </Text>
      <FinishGap selected={selected} other={other!} />
      {items.slice(0, MOST_LISTED).map((item) => (
        <div key={item.index}>
          <ItemLink item={item}>
            {marksOf(
              scene,
              lotsOf(scene, item).map((lot) => lot.stroke),
            )
              .filter(isDifference)
              .map((mark) => DIFFERENCE_SIGNS[mark])}{" "}
            {placedName(item)}
          </ItemLink>
          <Text size="xs">This: {words(selected, item)}</Text>
          <Text size="xs" c="dimmed">
            Other: {words(other!, item)}
          </Text>
        </div>
      ))}
      <Rest count={items.length} />
    </>
  );
}
