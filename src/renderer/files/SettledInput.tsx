import { TextInput, type TextInputProps } from "@mantine/core";
import { type ReactNode, useState } from "react";

interface Props extends Omit<TextInputProps, "value" | "onChange"> {
  value: string;
  /** Called on Enter or on leaving the field, since each change reads the files again. */
  onSettle: (text: string) => void;
  /** Says what is wrong with a text, which is then not settled. */
  check?: (text: string) => string | undefined;
}

export function SettledInput({ value, onSettle, check, ...props }: Props): ReactNode {
  const [draft, setDraft] = useState({ of: value, text: value, sent: value });
  const { text, sent } = draft.of === value ? draft : { text: value, sent: value };
  const settle = (): void => {
    if (text === sent || check?.(text)) return;
    setDraft({ of: value, text, sent: text });
    onSettle(text);
  };
  return (
    <TextInput
      {...props}
      value={text}
      error={check?.(text)}
      onChange={(event) => setDraft({ of: value, text: event.currentTarget.value, sent })}
      onBlur={settle}
      onKeyDown={(event) => event.key === "Enter" && settle()}
    />
  );
}
