import { aggregateRules } from "./workforce-rules.ts";
import { bookRules } from "./book-rules.ts";
import { planRules } from "./plan-rules.ts";
import { nameRule } from "./name-rules.ts";
import { orderRules } from "./order-rules.ts";
import type { Rule } from "./check.ts";

/** Every check that the schema cannot state. An area with tables of its own adds its rules here. */
// prettier-ignore
export const rules: readonly Rule[] = [
  ...orderRules,
  ...bookRules,
  ...planRules,
  ...aggregateRules,
  nameRule,
];
