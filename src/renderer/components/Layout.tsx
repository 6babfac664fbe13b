import { Text, Title } from "@mantine/core";
import { type CSSProperties, type ReactNode, useId } from "react";

interface ScreenProps {
  title: string;
  subtitle?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** The frame of a screen: a heading row over a column that fills the window, and scrolls where it must. */
export function Screen({ title, subtitle, actions, children }: ScreenProps): ReactNode {
  return (
    <div className="screen">
      <div className="screen-head">
        <Title order={1}>{title}</Title>
        <Text component="div" c="dimmed" flex={1} miw={0}>
          {subtitle}
        </Text>
        {actions}
      </div>
      {children}
    </div>
  );
}

interface PanelProps {
  title?: ReactNode;
  actions?: ReactNode;
  /** No padding, for a table or a drawing. */
  flush?: boolean;
  /** Takes the height that is left, and scrolls inside. */
  grow?: boolean;
  style?: CSSProperties;
  children: ReactNode;
}

export function Panel({ title, actions, flush, grow, style, children }: PanelProps): ReactNode {
  const id = useId();
  return (
    <section className="panel" data-grow={grow || undefined} style={style} aria-labelledby={title ? id : undefined}>
      {(title || actions) && (
        <div className="panel-head">
          <Title order={2} id={id} flex={1}>
            {title}
          </Title>
          {actions}
        </div>
      )}
      <div className="panel-body" data-flush={flush || undefined} tabIndex={grow ? 0 : undefined}>
        {children}
      </div>
    </section>
  );
}

/** One key figure. */
export function Stat(props: {
  label: string;
  value: ReactNode;
  hint?: ReactNode;
  tone?: "good" | "warn" | "bad";
}): ReactNode {
  return (
    <div>
      <Text size="xs" c="dimmed">
        {props.label}
      </Text>
      <Text component="div" size="lg" fw={600} lh={1.3} className={props.tone}>
        {props.value}
      </Text>
      {props.hint && (
        <Text component="div" size="xs" c="dimmed">
          {props.hint}
        </Text>
      )}
    </div>
  );
}
