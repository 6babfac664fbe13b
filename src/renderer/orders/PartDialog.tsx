import {
  Autocomplete,
  Button,
  Group,
  Modal,
  NumberInput,
  SegmentedControl,
  Select,
  SimpleGrid,
  Stack,
  TextInput,
} from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { BillLine } from "../../shared/orders/customise/bill.ts";
import type { PartChange } from "../../shared/orders/customise/customise.ts";
import type { Catalogue } from "./catalogue.ts";

/** Where in the bill a part goes: in place of `line`, or beside the others. */
export interface PartPlace {
  path: string[];
  line?: BillLine;
}

interface Props {
  place: PartPlace;
  catalogue: Catalogue;
  onDone: (change: PartChange) => void;
  onClose: () => void;
}

type Typed = string | number;

export function PartDialog({ place: { path, line }, catalogue, onDone, onClose }: Props): ReactNode {
  const [isNew, setIsNew] = useState(false);
  const [known, setKnown] = useState(line?.sku ?? null);
  const usual = line ? (line.least === line.most ? line.least : "") : 1;
  const [quantity, setQuantity] = useState<Typed>(usual);
  const [part, setPart] = useState({
    sku: "",
    description: "",
    supplier: "",
    cost: "" as Typed,
    leadTime: "" as Typed,
  });
  const [tried, setTried] = useState(false);
  const set = (change: Partial<typeof part>): void => setPart({ ...part, ...change });

  const add = isNew ? part.sku.trim() : known;
  const exists = [...catalogue.parts, ...catalogue.products].includes(add ?? "");
  const errors = {
    sku: add ? isNew && exists && "This SKU exists: pick it from the list" : isNew ? "Give it a SKU" : "Pick a part",
    quantity: quantity !== usual && !(Number(quantity) > 0) && "Give a number above 0",
    cost: isNew && part.cost === "" && "Give a price",
    leadTime: isNew && part.leadTime === "" && "Give the days",
  };
  const shown: Partial<typeof errors> = tried ? errors : {};

  function finish(): void {
    const change: PartChange = { path, remove: line?.sku, add: add! };
    if (!line || quantity !== usual) change.quantity = Number(quantity);
    if (isNew) {
      const [description, supplier] = [part.description, part.supplier].map((text) => text.trim() || undefined);
      change.newPart = { description, supplier, cost: Number(part.cost), leadTime: Number(part.leadTime) };
    }
    if (change.add !== change.remove || change.quantity !== undefined) onDone(change);
    onClose();
  }

  const title = line ? `Change ${catalogue.labelOf(line.sku)}` : `Add a part to ${catalogue.labelOf(path.at(-1)!)}`;
  return (
    <Modal opened onClose={onClose} title={title} zIndex={250} yOffset="14vh">
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          setTried(true);
          if (!Object.values(errors).some(Boolean)) finish();
        }}
      >
        <Stack>
          <SegmentedControl
            aria-label="Kind of part"
            data={["Known part", "New bought part"]}
            value={isNew ? "New bought part" : "Known part"}
            onChange={(kind) => setIsNew(kind !== "Known part")}
          />
          {isNew ? (
            <SimpleGrid cols={2} spacing="sm">
              <TextInput
                label="SKU"
                required
                error={shown.sku}
                value={part.sku}
                onChange={(event) => set({ sku: event.currentTarget.value })}
              />
              <TextInput
                label="Description"
                value={part.description}
                onChange={(event) => set({ description: event.currentTarget.value })}
              />
              <NumberInput
                label="Price, delivered"
                required
                allowNegative={false}
                error={shown.cost}
                value={part.cost}
                onChange={(cost) => set({ cost })}
              />
              <NumberInput
                label="Lead time in days"
                required
                allowNegative={false}
                error={shown.leadTime}
                value={part.leadTime}
                onChange={(leadTime) => set({ leadTime })}
              />
              <Autocomplete
                label="Supplier"
                limit={8}
                openOnFocus={false}
                data={catalogue.suppliers}
                value={part.supplier}
                onChange={(supplier) => set({ supplier })}
              />
            </SimpleGrid>
          ) : (
            <Select
              label="Part"
              data-autofocus
              searchable
              openOnFocus={false}
              selectFirstOptionOnChange
              allowDeselect={false}
              limit={100}
              nothingFoundMessage="No such part. Enter it as a new bought part."
              data={catalogue.parts
                .filter((sku) => !path.includes(sku))
                .map((value) => ({ value, label: catalogue.labelOf(value) }))}
              error={shown.sku}
              value={known}
              onFocus={(event) => event.currentTarget.select()}
              onChange={setKnown}
            />
          )}
          <NumberInput
            label="Quantity in one assembly"
            placeholder="As before"
            allowNegative={false}
            error={shown.quantity}
            value={quantity}
            onChange={setQuantity}
          />
          <Group justify="flex-end">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit">{line ? "Change part" : "Add part"}</Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
