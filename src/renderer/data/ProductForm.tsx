import { Button, CloseButton, Group, Modal, SimpleGrid, Stack, Text, Title } from "@mantine/core";
import { type ReactNode, type SubmitEvent, useState } from "react";
import type { Column } from "../../shared/data/schema/columns.ts";
import { schema } from "../../shared/data/schema/tables.ts";
import { useAction } from "../api/action.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { goTo } from "../state/navigation.ts";
import { CellInput } from "./CellInput.tsx";
import { makeChanges, useEditor, whenSaved } from "./editor.ts";
import { type Texts, USUAL_WORKDAYS } from "./form-rows.ts";
import { judgeProduct } from "./product-entry.ts";

const { sku, site, cost, leadTime, supplier } = schema.strokes.columns;

/** Each field's key, label, column and example. */
type Field = [string, string, Column, string?];

const PRODUCT_FIELDS: Field[] = [
  ["sku", "Product", { ...sku, entity: undefined }],
  ["site", "Plant that builds it", site],
  ["workdays", "Its working days", schema.sites.columns.workdays, "Every day"],
  ["leadTime", "Working days to build an order", leadTime],
  ["cost", "Cost of building one", cost, "0"],
  ["capacity", "Orders built at a time", schema.resources.columns.capacity, "No limit"],
];

const PART_FIELDS: Field[] = [
  ["sku", "Part", sku],
  ["quantity", "Quantity", schema.inputs.columns.quantity, "1"],
  ["supplier", "Supplier", supplier],
  ["cost", "Price each", cost],
  ["leadTime", "Lead time (days)", leadTime],
  ["leadTimeMax", "At worst (days)", schema.strokes.columns.leadTimeMax, "The same"],
];

/** A product with its parts, suppliers and plant in one step. It leads on to the product's first order. */
export function ProductForm({ onClose }: { onClose: () => void }): ReactNode {
  const tables = useEditor((state) => state.tables);
  const [product, setProduct] = useState<Texts>({ workdays: USUAL_WORKDAYS });
  const [parts, setParts] = useState<Texts[]>([{}, {}, {}]);
  const [tried, setTried] = useState(false);
  const { busy, failure, run } = useAction();
  const faults = tried ? judgeProduct(tables, { product, parts }).faults : undefined;
  const knownPlant = tables.sites.some((row) => row.site === product.site?.trim());

  function typePart(row: number, key: string, text: string): void {
    const next = parts.with(row, { ...parts[row], [key]: text });
    setParts(row === parts.length - 1 ? [...next, {}] : next);
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setTried(true);
    const judged = judgeProduct(tables, { product, parts });
    if (judged.faults.size) return;
    run(async () => {
      makeChanges(`new product "${product.sku}"`, judged.changes);
      await whenSaved();
      onClose();
      goTo("orders", { action: "new-order" });
    });
  }

  return (
    <Modal opened size={860} title="New product" closeOnClickOutside={false} returnFocus={false} onClose={onClose}>
      <form onSubmit={submit}>
        <Stack>
          <SimpleGrid cols={3} spacing="xs" verticalSpacing={6}>
            {PRODUCT_FIELDS.filter(([key]) => key !== "workdays" || !knownPlant).map(([key, label, column, empty]) => (
              <CellInput
                key={key}
                {...{ column, label }}
                placeholder={empty}
                data-autofocus={key === "sku" || undefined}
                value={product[key] ?? ""}
                error={faults?.get(`product ${key}`)}
                onChange={(text) => setProduct({ ...product, [key]: text })}
              />
            ))}
          </SimpleGrid>
          <Stack gap={6} role="group" aria-label="Bought parts">
            <Title order={3}>Bought parts</Title>
            <Text c="dimmed">Give a part a second row for another supplier, and Strokeplan chooses between them.</Text>
            {parts.map((texts, row) => (
              <Group key={row} wrap="nowrap" align="flex-start" gap="xs">
                {PART_FIELDS.map(([key, label, column, empty]) => (
                  <CellInput
                    key={key}
                    column={column}
                    flex={column.type === "name" ? 3 : 2}
                    label={row === 0 && label}
                    aria-label={`${label}, row ${row + 1}`}
                    placeholder={empty}
                    value={texts[key] ?? ""}
                    error={faults?.get(`part ${row} ${key}`)}
                    onChange={(text) => typePart(row, key, text)}
                  />
                ))}
                <CloseButton
                  mt={row === 0 ? 24 : 1}
                  tabIndex={-1}
                  aria-label={`Remove row ${row + 1}`}
                  disabled={row === parts.length - 1}
                  onClick={() => setParts(parts.toSpliced(row, 1))}
                />
              </Group>
            ))}
          </Stack>
          <FailureAlert failure={failure} title="The product was not added" />
          <Group wrap="nowrap">
            <Text c="dimmed" flex={1}>
              Subassemblies, other plants and transports can be added later, on the Data screen.
            </Text>
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={busy}>
              Add it, and enter an order
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
