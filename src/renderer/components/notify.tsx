import { notifications } from "@mantine/notifications";
import { failureOf } from "../api/client.ts";
import { FaultList } from "./FaultList.tsx";

const closeButtonProps = { "aria-label": "Dismiss" };

export function notifyDone(message: string): void {
  notifications.show({ message, color: "teal", role: "status", closeButtonProps });
}

/** Stays until it is dismissed. `error` is whatever was caught. */
export function notifyFailure(title: string, error: unknown): void {
  const message = <FaultList faults={failureOf(error).faults} limit={3} />;
  notifications.hide(title);
  notifications.show({ id: title, title, message, color: "red", autoClose: false, closeButtonProps });
}
