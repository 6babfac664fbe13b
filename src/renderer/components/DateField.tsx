import { TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { isDate } from "../../shared/basics/dates.ts";
import { formatDate } from "./format.ts";

interface Props {
  label: string;
  /** What an empty field stands for. */
  empty: string;
  value: string;
  remark?: string;
  disabled?: boolean;
  required?: boolean;
  /** Takes the focus as its dialog opens. */
  autoFocus?: boolean;
  onChange: (date: string) => void;
}

/** The browser chooses the order of day and month, so the date is spelt out beneath. */
export function DateField({ empty, remark = "", autoFocus, onChange, ...input }: Props): ReactNode {
  return (
    <TextInput
      {...input}
      type="date"
      data-autofocus={autoFocus || undefined}
      max="9999-12-31"
      description={isDate(input.value) ? formatDate(input.value) + remark : empty}
      inputWrapperOrder={["label", "input", "description"]}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
