import { Button } from "@mantine/core";
import { Component, type ReactNode } from "react";
import { EmptyState } from "../components/EmptyState.tsx";

/** Keeps a fault in one screen from taking the window with it. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    const reload = <Button onClick={() => location.reload()}>Reload the window</Button>;
    return (
      <EmptyState title="This screen could not be shown" actions={reload}>
        Your data is safe. The fault is Strokeplan's: {this.state.error.message}
      </EmptyState>
    );
  }
}
