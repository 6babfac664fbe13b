import { Autocomplete, type AutocompleteProps, TextInput } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type { Column } from "../../shared/data/schema/columns.ts";
import { useEditor } from "./editor.ts";
import { optionsFor, suggest } from "./suggest.ts";

interface Props extends Pick<
  AutocompleteProps,
  "label" | "aria-label" | "error" | "placeholder" | "withAsterisk" | "flex" | "w"
> {
  column: Column;
  value: string;
  onChange: (text: string) => void;
}

/** A form's field for a cell, which offers the names that the tables already use. */
export function CellInput({ column, onChange, ...props }: Props): ReactNode {
  const tables = useEditor((state) => state.tables);
  const options = useMemo(() => optionsFor(tables, column), [tables, column]);
  if (!options.length)
    return <TextInput {...props} title={column.help} onChange={(event) => onChange(event.currentTarget.value)} />;
  return (
    <Autocomplete
      {...props}
      title={column.help}
      data={suggest(options, props.value)}
      filter={({ options }) => options}
      onChange={onChange}
    />
  );
}
