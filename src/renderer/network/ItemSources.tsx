import { Anchor, Badge, Button, Group, Loader, Text } from "@mantine/core";
import { Fragment, type ReactNode, useRef } from "react";
import type { SourceOption } from "../../shared/ranking/ranking.ts";
import type { Item, Receipt, Stroke } from "../../shared/model/network.ts";
import { useCall } from "../api/queries.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatDays, formatMoney, formatNumber, formatShortDate, plural, signed } from "../components/format.ts";
import { useChoice } from "../state/choices.ts";
import { useOrderRequest, useProblem } from "../state/problem.ts";
import { toggleRestriction } from "../state/restrictions.ts";
import { select } from "../state/selection.ts";
import { itemSubject, placedName } from "./drawing.ts";
import { isBuilt } from "./fold-bill.ts";
import { receiptMarksOf, type Scene, uses } from "./scene.ts";
import { drawBranch, reveal } from "./view-state.ts";
import { dateOf } from "../../shared/basics/dates.ts";

const UNUSABLE: Record<NonNullable<Stroke["unusable"]> | "out of date", string> = {
  "out of date": "Not valid on the order's release day.",
  banned: "Ruled out by a pin or a ban.",
  disabled: "Not enabled in the data.",
  "too large": "Needs more of a resource than there is.",
};

const RESTRICTIONS = [
  { kind: "pins", set: "Pin", lift: "Unpin", hint: "Rank only the alternatives that get this item no other way" },
  { kind: "bans", set: "Ban", lift: "Lift the ban", hint: "Rank only the alternatives that do without it" },
] as const;

/** Every way to get one item, and what changing to it would do to the whole order. */
export function ItemSources({ scene, item }: { scene: Scene; item: Item }): ReactNode {
  const { selected, problem, critical } = scene;
  const request = useOrderRequest();
  const current = useProblem().problem === problem;
  const lot = selected.lotOf.get(item);
  const strokes = selected.lots.map(({ stroke }) => stroke.name);
  const receipts = selected.receipts.map(({ receipt }) => receipt.name);
  const hasChoice = selected.readyAfter.has(item) && item.makers.length + item.receipts.length > 1;
  const asked =
    current && request && hasChoice ? { ...request, strokes, receipts, sku: item.sku, site: item.site } : undefined;
  const paperView = useChoice("paperView");
  const weight = useChoice("weight");
  // Holding all else answers at once, while ranking again can take seconds.
  const held = useCall("sourceOptions", asked);
  const ranked = useCall("sourceOptions", asked && held.data && { ...asked, weight });
  const data = (!ranked.loading && ranked.data) || held.data;
  const failure = held.failure ?? ranked.failure;
  const loading = held.loading || ranked.loading;
  const others = problem.network.strokes.filter((stroke) => stroke.output === item && stroke !== lot?.stroke);
  const need = selected.grossNeeds.get(item);
  const inUse = lot && (
    <Source key={`stroke ${lot.stroke.name}`} scene={scene} stroke={lot.stroke}>
      <Text size="xs">
        {plural(lot.runs, "run")} for {formatMoney(lot.cost)}, in {formatDays(lot.duration)}
      </Text>
      <Group gap={4} mt={4}>
        <Badge variant="light">In use</Badge>
        {critical.has(lot.stroke) && (
          <Badge variant="light" color="yellow">
            Critical path
          </Badge>
        )}
      </Group>
    </Source>
  );
  const between = (
    <Fragment key="between">
      {lot?.stroke.kind === "transport" &&
        lot.stroke.inputs.map((input) => (
          <Anchor key={input.item.index} component="button" size="xs" ta="left" onClick={() => reveal(input.item)}>
            See the sources of {placedName(input.item)}
          </Anchor>
        ))}
      {isBuilt(scene, item) && (
        <Button variant="default" onClick={() => drawBranch(itemSubject(item))}>
          Draw only this assembly
        </Button>
      )}
      <Text fw={600} role="status">
        {others.length
          ? plural(others.length, selected.readyAfter.has(item) ? "other source" : "source")
          : "It has no other source."}{" "}
        {loading && <Loader component="span" size={12} />}
      </Text>
      {!paperView && data?.some(({ pinned }) => pinned) && (
        <Text size="xs" c="dimmed">
          The ranking weighs cost and lead time alone. After a pin, the quote may recommend another way.
        </Text>
      )}
      <FailureAlert failure={failure} title="The other sources could not be worked out" />
    </Fragment>
  );
  return (
    <>
      <Text size="xs" c="dimmed">
        {item.sku} · {need ? `${formatNumber(need)} needed` : "not needed in this alternative"}
        {item.stock > 0 && ` · ${formatNumber(item.stock)} in stock`}
        {selected.readyAfter.has(item) && ` · ready after ${formatDays(selected.readyAfter.get(item)!)}`}
      </Text>
      {/* One keyed list, so that a card keeps the focus as it comes into use or goes out of it. */}
      {[
        ...item.receipts.map((receipt) => (
          <ReceiptCard
            key={`receipt ${receipt.name}`}
            scene={scene}
            receipt={receipt}
            option={data?.find((one) => one.receipt === receipt.name)}
          />
        )),
        inUse,
        between,
        ...others.map((stroke) => (
          <Source
            key={`stroke ${stroke.name}`}
            scene={scene}
            stroke={stroke}
            option={data?.find((one) => one.stroke === stroke.name)}
          />
        )),
      ]}
    </>
  );
}

function Change(props: { label: string; costChange?: number; leadTimeChange?: number; note?: string }): ReactNode {
  const figure = (value: number, format: (value: number) => string): ReactNode => (
    <b className={value > 0 ? "bad" : value < 0 ? "good" : undefined}>{signed(value, format)}</b>
  );
  return (
    <Text size="xs">
      {props.label}: {figure(props.costChange!, formatMoney)} in cost, {figure(props.leadTimeChange!, formatDays)}
      {props.note}
    </Text>
  );
}

function ReceiptCard({ scene, receipt, option }: { scene: Scene; receipt: Receipt; option?: SourceOption }): ReactNode {
  const taken = scene.selected.receipts.find((one) => one.receipt === receipt);
  const date = formatShortDate(dateOf(receipt.date));
  const when = receipt.date < scene.problem.today ? `overdue since ${date}` : `due ${date}`;
  return (
    <div className="network-source" role="group" aria-label={`Receipt ${receipt.name}`} data-selected={taken && true}>
      <Text fw={600}>Receipt {receipt.name}</Text>
      <Text size="xs" c="dimmed">
        {[receipt.supplier, `${formatNumber(receipt.quantity)} already on order`, when].filter(Boolean).join(" · ")}
      </Text>
      {taken && (
        <Group gap={4} my={4}>
          <Badge variant="light">Takes {formatNumber(taken.quantity)}</Badge>
          {receiptMarksOf(scene, [receipt.name]).includes("critical") && (
            <Badge variant="light" color="yellow">
              Critical path
            </Badge>
          )}
        </Group>
      )}
      {option?.obstacle && <Text size="xs">{option.obstacle}</Text>}
      {option?.configuration && (
        <>
          <Change label={taken ? "Without it" : "With it"} {...option} />
          <Button variant="light" size="compact-xs" mt={6} onClick={() => select(option.configuration)}>
            {taken ? "Do not wait for it" : "Take this receipt"}
          </Button>
        </>
      )}
    </div>
  );
}

function Source(props: { scene: Scene; stroke: Stroke; option?: SourceOption; children?: ReactNode }): ReactNode {
  const { scene, stroke, option, children } = props;
  const restrictions = useChoice("restrictions");
  const card = useRef<HTMLDivElement>(null);
  const pinned = option?.pinned;
  const obstacle = stroke.unusable ? UNUSABLE[stroke.unusable] : option?.obstacle;
  return (
    <div
      ref={card}
      tabIndex={-1}
      className="network-source"
      role="group"
      aria-label={stroke.name}
      data-selected={uses(scene.selected, stroke) || undefined}
    >
      <Text fw={600}>{stroke.name}</Text>
      <Text size="xs" c="dimmed">
        {[stroke.supplier, !children && `${formatMoney(stroke.cost)} a run, lead time ${formatDays(stroke.leadTime)}`]
          .filter(Boolean)
          .join(" · ")}
      </Text>
      {children}
      {pinned?.used && (
        <Change label="Pinned and ranked again" {...pinned} note={pinned.exact ? "" : " (not proven)"} />
      )}
      {pinned?.used === false && <Text size="xs">Pinned and ranked again, the best way still does not need it.</Text>}
      {option?.configuration && <Change label="Only this changed" {...option} />}
      {obstacle && <Text size="xs">{obstacle}</Text>}
      <Group gap={4} mt={6}>
        {option?.configuration && (
          <Button
            variant="light"
            size="compact-xs"
            onClick={() => {
              // The button goes once the source is in use.
              card.current!.focus();
              select(option.configuration);
            }}
          >
            Use this source
          </Button>
        )}
        {RESTRICTIONS.map(({ kind, set, lift, hint }) => {
          const inForce = restrictions[kind].includes(stroke.name);
          return (
            (inForce || !stroke.unusable) && (
              <Button
                key={kind}
                variant="default"
                size="compact-xs"
                title={hint}
                onClick={() => toggleRestriction(kind, stroke.name)}
              >
                {inForce ? lift : set}
              </Button>
            )
          );
        })}
      </Group>
    </div>
  );
}
