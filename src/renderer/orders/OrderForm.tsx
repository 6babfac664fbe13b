import {
  Alert,
  Autocomplete,
  Button,
  Group,
  Modal,
  NumberInput,
  Select,
  SimpleGrid,
  Stack,
  TextInput,
} from "@mantine/core";
import { IconAdjustments } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { PartChange } from "../../shared/orders/customise/customise.ts";
import { nextOrderName } from "../../shared/orders/customise/orders.ts";
import type { Row, Tables } from "../../shared/data/schema/tables.ts";
import { useAction } from "../api/action.ts";
import { call } from "../api/client.ts";
import { refreshSnapshot, useSnapshot } from "../api/snapshot.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { today } from "../state/today.ts";
import { openOrder } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { BillEditor } from "./BillEditor.tsx";
import { distinct, useCatalogue } from "./catalogue.ts";
import { DateField } from "../components/DateField.tsx";

type Order = Row<"orders">;
type Draft = Record<"order" | "customer" | "sku" | "site" | "unit" | "release" | "due", string> &
  Record<"quantity" | "latePenalty" | "price", string | number>;

const BLANK: Draft = {
  order: "",
  customer: "",
  sku: "",
  site: "",
  quantity: "",
  release: "",
  due: "",
  latePenalty: "",
  price: "",
  unit: "",
};

/** Where this product last went, else a site from which nothing takes it further. */
function usualSite({ orders, strokes, inputs }: Tables, sku: string): string {
  const sites = strokes.filter((row) => row.sku === sku).map((row) => row.site);
  const end = sites.find((site) => !inputs.some((row) => row.sku === sku && row.site === site));
  return orders.findLast((row) => row.sku === sku)?.site ?? end ?? sites[0] ?? "";
}

function rowOf(draft: Draft): Order {
  const numberOf = (typed: string | number): number | "" => (typed === "" ? "" : Number(typed));
  const cells = {
    ...draft,
    quantity: numberOf(draft.quantity),
    latePenalty: numberOf(draft.latePenalty),
    price: numberOf(draft.price),
    unit: draft.unit.trim(),
    order: draft.order.trim(),
    site: draft.site.trim(),
    customer: draft.customer.trim(),
  };
  return Object.fromEntries(Object.entries(cells).filter(([, cell]) => cell !== "")) as Order;
}

function errorsOf(row: Partial<Order>, taken: boolean): Partial<Record<keyof Draft, string | false>> {
  return {
    order: row.order ? taken && "Another order has this name" : "Give it a name or number",
    sku: !row.sku && "Pick a product",
    site: !row.site && "Say where it is delivered",
    quantity: row.quantity !== undefined && !(row.quantity > 0) && "Give a number above 0",
  };
}

interface Props {
  /** The order to edit. */
  before?: Order;
  /** An order that the new one starts as a copy of. */
  like?: Order;
  onClose: () => void;
}

export function OrderForm({ before, like, onClose }: Props): ReactNode {
  const { tables } = useSnapshot();
  const catalogue = useCatalogue();
  const [first] = useState((): Draft => {
    if (before) return { ...BLANK, ...before };
    const sku = tables.orders[0]?.sku ?? catalogue.products[0] ?? "";
    const order = nextOrderName(tables.orders);
    return { ...BLANK, sku, site: usualSite(tables, sku), quantity: 1, release: today(), ...like, order };
  });
  const [draft, setDraft] = useState(first);
  const [changes, setChanges] = useState<PartChange[]>();
  const [tried, setTried] = useState(false);
  const [leaving, setLeaving] = useState(false);
  const action = useAction();

  const row = rowOf(draft);
  const locked = tables.commitments.some(({ order }) => order === before?.order);
  const errors = errorsOf(row, !before && !action.busy && tables.orders.some(({ order }) => order === row.order));
  const set = (change: Partial<Draft>): void => setDraft({ ...draft, ...change });
  const field = (key: keyof Draft): object => ({ value: draft[key], error: tried && errors[key] });
  const options = (skus: string[]): { value: string; label: string }[] =>
    skus.map((value) => ({ value, label: catalogue.labelOf(value) }));

  const save = async (): Promise<void> => {
    await call("saveOrder", { order: row, before, changes: changes ?? [] });
    await refreshSnapshot();
    await openOrder(row.order);
    onClose();
    // A changed bill often lacks a transport, which the Orders screen offers to add.
    if (!before && !changes?.length) goTo("alternatives");
  };

  return (
    <Modal
      opened
      title={before ? `Edit order ${before.order}` : "New order"}
      size={changes ? 1080 : 460}
      closeOnClickOutside={false}
      closeOnEscape={!changes}
      onClose={() => (changes?.length && !leaving ? setLeaving(true) : onClose())}
    >
      <div className="order-form" data-customising={changes ? true : undefined}>
        <form
          id="order-form"
          noValidate
          onSubmit={(event) => {
            event.preventDefault();
            setTried(true);
            // A date that is half typed reads as empty, and would be dropped without a word.
            const dates = event.currentTarget.querySelectorAll<HTMLInputElement>("[type=date]");
            if ([...dates].every((input) => input.reportValidity()) && !Object.values(errors).some(Boolean))
              action.run(save);
          }}
        >
          <Stack>
            {locked && (
              <Alert color="gray">
                This order is committed. Release it to change what is made, or when work may start.
              </Alert>
            )}
            <SimpleGrid cols={2} spacing="sm">
              <TextInput
                label="Order"
                required
                disabled={!!before}
                {...field("order")}
                onChange={(event) => set({ order: event.currentTarget.value })}
              />
              <Autocomplete
                label="Customer"
                data-autofocus
                openOnFocus={false}
                limit={8}
                data={distinct(tables.orders.map(({ customer }) => customer))}
                {...field("customer")}
                onChange={(customer) => set({ customer })}
              />
            </SimpleGrid>
            <Select
              label="Product"
              required
              searchable
              openOnFocus={false}
              selectFirstOptionOnChange
              allowDeselect={false}
              limit={100}
              nothingFoundMessage="No such product. Add its strokes on the Data screen."
              disabled={locked || !!changes?.length}
              data={[
                { group: "Products", items: options(catalogue.products) },
                { group: "Assemblies and parts", items: options(catalogue.parts) },
              ]}
              {...field("sku")}
              onFocus={(event) => event.currentTarget.select()}
              onChange={(sku) => sku && set({ sku, site: usualSite(tables, sku), unit: "" })}
            />
            <SimpleGrid cols={2} spacing="sm">
              <Autocomplete
                label="Deliver to"
                required
                openOnFocus={false}
                disabled={locked}
                data={catalogue.sites}
                filter={catalogue.sites.includes(draft.site) ? ({ options }) => options : undefined}
                {...field("site")}
                onChange={(site) => set({ site })}
              />
              <SimpleGrid cols={2} spacing={6}>
                <NumberInput
                  label="Quantity"
                  placeholder="1"
                  allowNegative={false}
                  disabled={locked}
                  {...field("quantity")}
                  onChange={(quantity) => set({ quantity })}
                />
                <Autocomplete
                  label="Unit"
                  placeholder={tables.items.find(({ sku, unit }) => sku === draft.sku && unit)?.unit ?? "Optional"}
                  openOnFocus={false}
                  disabled={locked}
                  data={distinct(tables.units.filter(({ sku }) => !sku || sku === draft.sku).map(({ unit }) => unit))}
                  {...field("unit")}
                  onChange={(unit) => set({ unit })}
                />
              </SimpleGrid>
              <DateField
                label="Work may start"
                empty="Today"
                disabled={locked}
                value={draft.release}
                onChange={(release) => set({ release })}
              />
              <DateField
                label="Due"
                empty="No date"
                value={draft.due}
                remark={draft.due < (draft.release || today()) ? ", before work may start" : ""}
                onChange={(due) => set({ due })}
              />
              <NumberInput
                label="Late penalty a day"
                placeholder="0"
                allowNegative={false}
                {...field("latePenalty")}
                onChange={(latePenalty) => set({ latePenalty })}
              />
              <NumberInput
                label="Selling price"
                placeholder="Optional, for the whole order"
                allowNegative={false}
                {...field("price")}
                onChange={(price) => set({ price })}
              />
            </SimpleGrid>
          </Stack>
        </form>
        {changes && (
          <BillEditor
            product={draft.sku}
            tag={row.order ?? ""}
            catalogue={catalogue}
            changes={changes}
            onChange={setChanges}
          />
        )}
      </div>
      <Stack mt="md">
        <FailureAlert failure={action.failure} title="The order is not saved" />
        {leaving && <Alert color="yellow">Your changes to the parts are not saved. Close again to discard them.</Alert>}
        <Group justify="flex-end">
          {!changes && (
            <Button
              variant="default"
              mr="auto"
              leftSection={<IconAdjustments size={14} />}
              disabled={locked || !catalogue.bills.has(draft.sku)}
              onClick={() => setChanges([])}
            >
              Customise parts
            </Button>
          )}
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" form="order-form" loading={action.busy}>
            {before || changes?.length ? "Save order" : "Save and quote"}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
