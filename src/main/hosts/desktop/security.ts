import type { Session, WebContents } from "electron";

export const SCHEME = "strokeplan";
export const ORIGIN = `${SCHEME}://app`;

/** Node gives this scheme's URLs the origin "null", so their parts are compared. */
export function isOwn(address: string): boolean {
  const url = URL.parse(address);
  return url !== null && `${url.protocol}//${url.host}` === ORIGIN;
}

/** The window's "Copy" buttons need this one. Electron would grant them all. */
function isAllowed(permission: string, address: string): boolean {
  return permission === "clipboard-sanitized-write" && isOwn(address);
}

export function confineSession(session: Session, devServer?: string): void {
  session.setPermissionRequestHandler((_, permission, answer, { requestingUrl }) =>
    answer(isAllowed(permission, requestingUrl)),
  );
  session.setPermissionCheckHandler((_, permission, origin) => isAllowed(permission, origin));
  // It would fetch its dictionaries from the network.
  session.setSpellCheckerEnabled(false);
  const network = { urls: ["http://*/*", "https://*/*", "ws://*/*", "wss://*/*"] };
  session.webRequest.onBeforeRequest(network, ({ url }, answer) =>
    answer({ cancel: !devServer || URL.parse(url)?.host !== new URL(devServer).host }),
  );
}

export function confineContents(contents: WebContents): void {
  // Reloading is a navigation too. A file dropped beside the import's target is the usual other one.
  contents.on("will-frame-navigate", (event) => isOwn(event.url) || event.preventDefault());
  contents.on("will-attach-webview", (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: "deny" }));
}
