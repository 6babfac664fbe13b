import { Group, Stack, Table, Text, UnstyledButton } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { ImportReview, ProductDetail, ProductReview } from "../../main/features/files/routes.ts";
import { formatDate, formatMoney, formatNumber, plural } from "../components/format.ts";

const NAMES_SHOWN = 12;
const NOTABLY_MORE = 1.05;
const quantities = new Intl.NumberFormat(navigator.language, { maximumSignificantDigits: 6 });

function Figure({
  before,
  after,
  format,
}: {
  before?: number;
  after: number;
  format: (value: number) => string;
}): ReactNode {
  if (before === undefined || before === after) return format(after);
  return (
    <>
      <Text span inherit c="dimmed">
        {format(before)} →{" "}
      </Text>
      <b>{format(after)}</b>
    </>
  );
}

function Names({ label, names, className }: { label: string; names: string[]; className?: string }): ReactNode {
  if (!names.length) return null;
  return (
    <Text>
      <b className={className}>{label}:</b> {names.slice(0, NAMES_SHOWN).join(" · ")}
      {names.length > NAMES_SHOWN && ` and ${names.length - NAMES_SHOWN} more`}
    </Text>
  );
}

function Detail({ product: { sku, cost }, detail }: { product: ProductReview; detail: ProductDetail }): ReactNode {
  const { tree, cut, costliest, longest, noPrice, noTime, noSource } = detail;
  return (
    <Stack gap={4}>
      <Names label="No source" className="bad" names={noSource} />
      <Names label="No price" className="warn" names={noPrice} />
      <Names label="No lead time" className="warn" names={noTime} />
      {noSource.length + noPrice.length + noTime.length === 0 && (
        <Text className="good">Every bought part has a source, a price and a lead time.</Text>
      )}
      <Names label="Most of the cost" names={costliest.map((part) => `${part.sku} (${formatMoney(part.cost)})`)} />
      <Names label="Longest chain" names={longest.map((step) => `${step.sku} (${plural(step.days, "day")})`)} />
      {detail.costAlone > NOTABLY_MORE * cost && (
        <Text>With whole packs, minimums and fixed costs, one alone costs about {formatMoney(detail.costAlone)}.</Text>
      )}
      <Table aria-label={`Parts of ${sku}`} verticalSpacing={2} mt={4}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Part</Table.Th>
            <Table.Th className="number">Quantity</Table.Th>
            <Table.Th>Source</Table.Th>
            <Table.Th className="number">Cost</Table.Th>
            <Table.Th className="number">Days</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {tree.map((line, at) => (
            <Table.Tr key={at}>
              <Table.Td pl={8 + 16 * Math.min(line.depth, 12)} style={{ overflowWrap: "anywhere" }}>
                {line.sku}{" "}
                <Text span inherit c="dimmed">
                  {line.description}
                </Text>
              </Table.Td>
              <Table.Td className="number">
                {quantities.format(line.quantity)} {line.unit}
              </Table.Td>
              <Table.Td className={line.source ? undefined : "bad"}>{line.source ?? "none"}</Table.Td>
              <Table.Td className="number">{formatMoney(line.cost)}</Table.Td>
              <Table.Td className="number">{formatNumber(line.leadTime)}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {cut && <Text c="dimmed">The rest of the tree is not shown.</Text>}
    </Stack>
  );
}

function Sheets({ sheets }: Pick<ImportReview, "sheets">): ReactNode {
  return (
    <details open={sheets.length <= 3}>
      <Text component="summary" fw={600} style={{ cursor: "pointer" }}>
        How {sheets.length === 1 ? "the sheet was" : `the ${sheets.length} sheets were`} read
      </Text>
      {sheets.map(({ sheet, readAs, rows, columns }, at) => {
        const read = columns.flatMap((column) =>
          column.readAs
            ? column.header.toLowerCase() === column.readAs.toLowerCase()
              ? column.readAs
              : `${column.header} → ${column.readAs}`
            : [],
        );
        const leftOut = columns.flatMap((column) => (column.readAs ? [] : column.header));
        return (
          <Text key={at} size="sm" mt={2}>
            <b>{sheet}</b>: {readAs ? `${readAs}, ${plural(rows, "row")}. ` : "left out."}
            <Text span inherit c="dimmed">
              {read.join(" · ")}
              {leftOut.length > 0 && `. Left out: ${leftOut.join(", ")}`}
            </Text>
          </Text>
        );
      })}
    </details>
  );
}

const idOf = ({ sku, site }: ProductReview): string => `${site}\n${sku}`;

/** How the sheets were read, and what each product comes to, before and after. */
export function Products({ review }: { review?: ImportReview }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  if (!review) return <Text c="dimmed">The products show here once the errors under Faults are settled.</Text>;
  const { sheets, products, unlisted, day } = review;
  const product = products.find((each) => idOf(each) === chosen) ?? products[0];
  const hasSites = new Set(products.map(({ site }) => site)).size > 1;
  return (
    <Stack gap="xs" flex={1} mih={0}>
      <Sheets sheets={sheets} />
      {product && (
        <>
          <Text c="dimmed">
            Check these against what you know. Each is for one unit from the cheapest sources on {formatDate(day)},
            without stock, packs, minimums and fixed costs.
          </Text>
          <Group align="stretch" wrap="nowrap" flex={1} mih={220}>
            <div style={{ width: 360, flex: "none", overflow: "auto" }}>
              <Table aria-label="Products" verticalSpacing={3} stickyHeader>
                <Table.Thead>
                  <Table.Tr>
                    <Table.Th>Product</Table.Th>
                    <Table.Th className="number">Cost</Table.Th>
                    <Table.Th className="number">Days</Table.Th>
                  </Table.Tr>
                </Table.Thead>
                <Table.Tbody>
                  {products.map((each) => (
                    <Table.Tr
                      key={idOf(each)}
                      bg={each === product ? "var(--selected)" : undefined}
                      style={{ cursor: "pointer" }}
                      onClick={() => setChosen(idOf(each))}
                    >
                      <Table.Td style={{ overflowWrap: "anywhere" }}>
                        <UnstyledButton fz="inherit" aria-pressed={each === product}>
                          {each.sku}
                          {hasSites && ` at ${each.site}`}
                        </UnstyledButton>
                        {each.incomplete && <span className="bad"> incomplete</span>}
                      </Table.Td>
                      <Table.Td className="number">
                        <Figure before={each.before?.cost} after={each.cost} format={formatMoney} />
                      </Table.Td>
                      <Table.Td className="number">
                        <Figure before={each.before?.leadTime} after={each.leadTime} format={formatNumber} />
                      </Table.Td>
                    </Table.Tr>
                  ))}
                </Table.Tbody>
              </Table>
              {unlisted > 0 && <Text c="dimmed">And {plural(unlisted, "more product")}.</Text>}
            </div>
            <div
              key={idOf(product)}
              role="region"
              aria-label={`Review of ${product.sku}`}
              tabIndex={0}
              style={{ flex: 1, minWidth: 0, overflow: "auto" }}
            >
              {product.detail ? (
                <Detail product={product} detail={product.detail} />
              ) : (
                <Text c="dimmed">
                  Trees are drawn for the first products only. After the import, Alternatives shows this one’s.
                </Text>
              )}
            </div>
          </Group>
        </>
      )}
    </Stack>
  );
}
