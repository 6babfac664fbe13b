import type { MenuItemConstructorOptions as Item } from "electron";

const SCREENS = ["Orders", "Alternatives", "Network", "Schedule", "Simulate", "Book", "Plan", "Data"];

const separator: Item = { type: "separator" };

/** Each item of our own sends a command to the page, which does the same work as in a browser. */
export function menuTemplate(send: (command: string) => void, recent: string[], mac: boolean): Item[] {
  const command = (label: string, name: string, accelerator?: string): Item => {
    return { label, accelerator, click: () => send(name) };
  };
  // A lone "&" marks a menu's access key.
  const recentItems = recent.map((path) => command(path.replaceAll("&", "&&"), `open:${path}`));
  const file: Item[] = [
    command("New Order…", "new-order", "CmdOrCtrl+N"),
    separator,
    command("New Workspace…", "new", "CmdOrCtrl+Shift+N"),
    command("Open Workspace…", "open", "CmdOrCtrl+O"),
    { label: "Open Recent", enabled: recent.length > 0, submenu: recentItems },
    command("Save a Copy…", "save-copy", "CmdOrCtrl+Shift+S"),
    separator,
    command("Import…", "import", "CmdOrCtrl+I"),
    command("Export…", "export", "CmdOrCtrl+E"),
    separator,
    { role: mac ? "close" : "quit" },
  ];
  const edit: Item[] = [
    command("Undo", "undo", "CmdOrCtrl+Z"),
    command("Redo", "redo", mac ? "Cmd+Shift+Z" : "Ctrl+Y"),
    command("History…", "history"),
    separator,
    ...(["cut", "copy", "paste", "selectAll"] as const).map((role) => ({ role })),
  ];
  const view: Item[] = [
    ...SCREENS.map((name, index) => command(name, `screen:${name.toLowerCase()}`, `CmdOrCtrl+${index + 1}`)),
    separator,
    ...(["zoomIn", "zoomOut", "resetZoom", "togglefullscreen", "reload"] as const).map((role) => ({ role })),
  ];
  const menus: Item[] = [
    { label: "&File", submenu: file },
    { label: "&Edit", submenu: edit },
    { label: "&View", submenu: view },
  ];
  return mac
    ? [{ role: "appMenu" }, ...menus, { role: "windowMenu" }]
    : [...menus, { label: "&Help", submenu: [{ role: "about" }] }];
}
