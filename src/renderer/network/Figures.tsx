import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Configuration } from "../../shared/model/configuration.ts";
import type { Order } from "../../shared/model/problem.ts";
import { isKnown, isLate, marginInWords, useFinishes } from "../alternatives/finishes.ts";
import { formatDate, formatDays, formatMoney } from "../components/format.ts";

/** The lead time alone would hide that an alternative is late, so the finish date stands under it. */
export function Figures({ order, configuration }: { order: Order; configuration: Configuration }): ReactNode {
  const finish = useFinishes([configuration])(configuration);
  return (
    <>
      <Text size="xs" lh={1.2} truncate>
        Costs {formatMoney(configuration.cost)}, takes {formatDays(configuration.leadTime)} of lead time
      </Text>
      <Text size="xs" lh={1.2} mih="1.2em" truncate className={isLate(finish) ? "bad" : undefined}>
        {finish === null && "The bookings leave no room for it"}
        {isKnown(finish) && `With bookings and days off: ${formatDate(finish.delivery)}`}
        {isKnown(finish) && order.due !== undefined && `, ${marginInWords(finish, order.due)}`}
      </Text>
    </>
  );
}
