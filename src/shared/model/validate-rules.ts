import { aggregateRules } from "../aggregate/rules.ts";
import { planRules } from "../plan/rules.ts";
import { nameRule } from "./validate-names.ts";
import { orderRules } from "./validate-orders.ts";
import type { Rule } from "./validate.ts";

/** Every check that the schema cannot state. An area with tables of its own adds its rules here. */
// prettier-ignore
export const rules: readonly Rule[] = [
  ...orderRules,
  ...planRules,
  ...aggregateRules,
  nameRule,
];
