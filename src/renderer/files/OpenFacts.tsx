import { Alert, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { ImportPreview, ImportSettings } from "../../main/features/files/routes.ts";
import { groupBy } from "../../shared/basics/group.ts";
import { conventionsOf } from "../../shared/sheets/cells/cells.ts";
import { parseNumber } from "../../shared/sheets/cells/numbers.ts";
import { plural } from "../components/format.ts";
import { SettledInput } from "./SettledInput.tsx";

interface Props {
  open: ImportPreview["open"];
  settings: ImportSettings;
  update: (change: Partial<ImportSettings>) => void;
}

type UnitQuestion = Props["open"]["units"][number] & { quantity?: number };

const { decimal } = conventionsOf(navigator.language);

function Amount(props: { label: string; value?: number; onSettle: (value: number | undefined) => void }): ReactNode {
  const { label, value, onSettle } = props;
  const read = (text: string): number | undefined => {
    const amount = parseNumber(text, decimal);
    return amount !== undefined && amount > 0 ? amount : undefined;
  };
  return (
    <SettledInput
      aria-label={label}
      w={90}
      inputMode="decimal"
      value={value?.toLocaleString(navigator.language, { useGrouping: false, maximumSignificantDigits: 15 }) ?? ""}
      check={(text) => (text.trim() && read(text) === undefined ? "Give a number above 0." : undefined)}
      onSettle={(text) => onSettle(read(text))}
    />
  );
}

/** Answered questions stay in view, so that an answer can be changed. */
function UnitQuestions({ open, settings: { units = [] }, update }: Props): ReactNode {
  const idOf = ({ sku, unit }: { sku?: string; unit: string }): string => `${unit}\n${sku}`;
  const questions = new Map<string, UnitQuestion>(
    [...open.units, ...units].map((row) => [idOf(row), { ...row, sku: row.sku ?? "" }]),
  );
  if (!questions.size) return null;
  const sorted = [...questions.values()].sort((a, b) => idOf(a).localeCompare(idOf(b), undefined, { numeric: true }));
  const answer = (asked: UnitQuestion[], quantity: number | undefined): void => {
    const ids = new Set(asked.map(idOf));
    const given = quantity === undefined ? [] : asked.map(({ sku, unit, of }) => ({ sku, unit, quantity, of }));
    update({ units: [...units.filter((row) => !ids.has(idOf(row))), ...given] });
  };
  return (
    <Alert color={open.units.length ? "yellow" : "gray"} title="How much does each unit hold?">
      <Text>
        These parts are bought in one unit and used in another, and the files do not say how they convert. Your answers
        are kept in Units.
      </Text>
      <Stack gap={6} mt="xs">
        {[...groupBy(sorted, ({ unit, of }) => `${unit}\n${of}`)].map(([pair, asked]) => {
          const [{ unit, of, quantity, sku }] = asked;
          const isOneAnswer = asked.every((each) => each.quantity === quantity);
          return (
            <Group key={pair} gap="xs" align="flex-start" wrap="nowrap">
              <Text w={130} pt={5} ta="right">
                One {unit} holds
              </Text>
              <Amount
                label={`${of} in one ${unit}`}
                value={isOneAnswer ? quantity : undefined}
                onSettle={(value) => answer(asked, value)}
              />
              <Text w={70} pt={5}>
                {of}
              </Text>
              {asked.length === 1 ? (
                <Text pt={5} c="dimmed">
                  for {sku}
                </Text>
              ) : (
                <details style={{ paddingTop: 5, flex: 1 }}>
                  <Text component="summary" c="dimmed" style={{ cursor: "pointer" }}>
                    for {plural(asked.length, "part")}:{" "}
                    {asked
                      .slice(0, 6)
                      .map((each) => each.sku)
                      .join(", ")}
                    {asked.length > 6 && ", …"}. Open to answer for each.
                  </Text>
                  <Group gap="xs" mt={4}>
                    {asked.map((each) => (
                      <Group key={each.sku} gap={6}>
                        <Text>{each.sku}</Text>
                        <Amount
                          label={`${of} in one ${unit} of ${each.sku}`}
                          value={each.quantity}
                          onSettle={(value) => answer([each], value)}
                        />
                      </Group>
                    ))}
                  </Group>
                </details>
              )}
            </Group>
          );
        })}
      </Stack>
    </Alert>
  );
}

function RateQuestions({ open, settings: { currencies = [] }, update }: Props): ReactNode {
  const names = [...new Set([...open.rates, ...currencies.map(({ currency }) => currency)])].sort();
  if (!names.length) return null;
  const answer = (currency: string, rate: number | undefined): void =>
    update({
      currencies: [...currencies.filter((row) => row.currency !== currency), ...(rate ? [{ currency, rate }] : [])],
    });
  return (
    <Alert color={open.rates.length ? "yellow" : "gray"} title="What is each currency worth?">
      <Text>Costs are in several currencies. Give your own the rate 1. Your answers are kept in Currencies.</Text>
      <Group gap="lg" mt="xs">
        {names.map((currency) => (
          <Group key={currency} gap="xs">
            <Text>One {currency} is worth</Text>
            <Amount
              label={`Rate of ${currency}`}
              value={currencies.find((row) => row.currency === currency)?.rate}
              onSettle={(rate) => answer(currency, rate)}
            />
          </Group>
        ))}
      </Group>
    </Alert>
  );
}

/** What the files do not say and the planner knows: a bill's product, the size of a carton, a rate. */
export function OpenFacts(props: Props): ReactNode {
  const { open, settings, update } = props;
  return (
    <>
      {(open.product.length > 0 || settings.product !== undefined) && (
        <Alert color={open.product.length ? "yellow" : "gray"} title="Which product is this the bill of?">
          <Text>{open.product.join(" and ") || "The file"} lists parts, and has no row for what they go into.</Text>
          <SettledInput
            aria-label="The product's SKU"
            placeholder="Its SKU"
            mt="xs"
            w={240}
            value={settings.product ?? ""}
            onSettle={(text) => update({ product: text.trim() || undefined })}
          />
        </Alert>
      )}
      <UnitQuestions {...props} />
      <RateQuestions {...props} />
    </>
  );
}

export function countOpenFacts({ product, units, rates }: Props["open"]): number {
  return Number(product.length > 0) + new Set(units.map(({ unit, of }) => `${unit}\n${of}`)).size + rates.length;
}
