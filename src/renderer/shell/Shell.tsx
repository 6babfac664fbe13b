import { Tooltip, UnstyledButton } from "@mantine/core";
import { type HotkeyItem, useDocumentTitle, useHotkeys, useTimeout } from "@mantine/hooks";
import { type ReactNode, useEffect, useRef } from "react";
import { useConnection, useSnapshot } from "../api/snapshot.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { useOrder, useOrderKeptCurrent } from "../state/choices.ts";
import { goTo, useCommands, useNavigation } from "../state/navigation.ts";
import { ErrorBoundary } from "./ErrorBoundary.tsx";
import { Header } from "./Header.tsx";
import { loadAlternatives, opening, screens } from "./screens.ts";
import { UndoBar } from "./UndoBar.tsx";

function runCommand(command: string): void {
  const screen = screens.find(({ name }) => command === `screen:${name}`);
  if (screen) goTo(screen.name);
  if (command === "new-order") goTo("orders", { action: command });
  if (["import", "export", "template"].includes(command)) goTo("data", { action: command });
}

// Leaving the screen under an open dialog would lose what was typed into it.
function shortcut(keys: string, command: string): HotkeyItem {
  const run = (): void => {
    if (!document.querySelector('[aria-modal="true"]')) runCommand(command);
  };
  return [keys, run, { usePhysicalKeys: true }];
}

const shortcuts = [
  ...screens.map(({ name }, index) => shortcut(`alt+Digit${index + 1}`, `screen:${name}`)),
  shortcut("alt+KeyN", "new-order"),
];

// On a Mac, Option with a key types a character.
const TYPING_IN = navigator.userAgent.includes("Mac") ? ["INPUT", "TEXTAREA"] : [];

function Workbench(): ReactNode {
  const { path } = useSnapshot();
  const failure = useConnection((state) => state.failure);
  const ready = useOrderKeptCurrent();
  const order = useOrder();
  const current = useNavigation((state) => state.screen);
  const { view: View, label } = screens.find(({ name }) => name === current)!;
  const main = useRef<HTMLElement>(null);
  useHotkeys(shortcuts, TYPING_IN);
  useCommands(runCommand);
  useTimeout(() => void loadAlternatives().catch(() => {}), 500, { autoInvoke: true });
  useDocumentTitle([label, order?.order, "Strokeplan"].filter(Boolean).join(" · "));
  useEffect(() => main.current?.focus(), [current]);

  return (
    <div className="shell">
      <Header />
      <nav className="shell-rail" aria-label="Screens">
        {screens.map(({ name, label, purpose, icon: Icon }, index) => (
          <Tooltip key={name} label={`${purpose} (Alt+${index + 1})`} position="right" openDelay={600}>
            <UnstyledButton
              className="shell-link"
              aria-current={name === current ? "page" : undefined}
              aria-keyshortcuts={`Alt+${index + 1}`}
              onClick={() => goTo(name)}
            >
              <Icon size={20} stroke={1.6} aria-hidden />
              {label}
            </UnstyledButton>
          </Tooltip>
        ))}
      </nav>
      <main className="shell-main" ref={main} tabIndex={-1} aria-label={label}>
        <FailureAlert failure={failure} title="The workspace cannot be read" />
        <ErrorBoundary key={`${current} ${path}`}>{ready ? <View /> : opening}</ErrorBoundary>
        <UndoBar />
      </main>
    </div>
  );
}

export function Shell(): ReactNode {
  const loaded = useConnection((state) => state.snapshot !== undefined);
  const failure = useConnection((state) => state.failure);
  if (loaded) return <Workbench />;
  return <main>{failure ? <FailureAlert failure={failure} title="The workspace cannot be read" /> : opening}</main>;
}
