import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { formatNumber } from "./format.ts";

/** The first rows of a long list, and the button that shows more of it. */
export function usePaged<Row>(rows: readonly Row[], page: number): [shown: Row[], more: ReactNode] {
  const [count, setCount] = useState(page);
  const more = rows.length > count && (
    <Button variant="subtle" c="var(--accent)" fullWidth onClick={() => setCount(2 * count)}>
      Show more ({formatNumber(rows.length - count)} left)
    </Button>
  );
  return [rows.slice(0, count), more];
}
