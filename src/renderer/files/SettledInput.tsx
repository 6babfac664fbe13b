import { TextInput, type TextInputProps } from "@mantine/core";
import { type ReactNode, useState } from "react";

interface Props extends Omit<TextInputProps, "value" | "onChange"> {
  value: string;
  /** Called on Enter or on leaving the field, since each change reads the files again. */
  onSettle: (text: string) => void;
}

export function SettledInput({ value, onSettle, ...props }: Props): ReactNode {
  const [draft, setDraft] = useState({ of: value, text: value, sent: value });
  const { text, sent } = draft.of === value ? draft : { text: value, sent: value };
  const settle = (): void => {
    if (text === sent) return;
    setDraft({ of: value, text, sent: text });
    onSettle(text);
  };
  return (
    <TextInput
      {...props}
      value={text}
      onChange={(event) => setDraft({ of: value, text: event.currentTarget.value, sent })}
      onBlur={settle}
      onKeyDown={(event) => event.key === "Enter" && settle()}
    />
  );
}
