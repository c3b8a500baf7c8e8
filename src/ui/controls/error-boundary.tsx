import { Component, type ReactNode, Suspense } from "react";
import { FAILED_IMPORT } from "../../worker/protocol.ts";
import { Notice } from "./notice.tsx";

interface BoundaryProps {
  /** What is inside, to begin a sentence: "This view". */
  name: string;
  /** After a fault, the content is tried again whenever this changes. */
  resetKey?: unknown;
  /** Shown while the content's code loads. */
  loading?: ReactNode;
  children: ReactNode;
}

/** Keeps a fault in one part of the page from taking the rest, and the user's work, with it. */
export class ErrorBoundary extends Component<BoundaryProps, { fault?: string }> {
  state: { fault?: string } = {};

  static getDerivedStateFromError(thrown: unknown): { fault: string } {
    return { fault: thrown instanceof Error ? thrown.message : String(thrown) };
  }

  componentDidUpdate(before: BoundaryProps): void {
    if (this.state.fault !== undefined && before.resetKey !== this.props.resetKey) this.setState({ fault: undefined });
  }

  render(): ReactNode {
    const { name, loading, children } = this.props;
    const { fault } = this.state;
    if (fault === undefined) return <Suspense fallback={loading}>{children}</Suspense>;
    return FAILED_IMPORT.test(fault) ? (
      <Notice tone="error" action={{ label: "Reload", run: () => location.reload() }}>
        {name} could not be loaded. Check the connection and reload: your work is kept.
      </Notice>
    ) : (
      <Notice tone="error" action={{ label: "Try again", run: () => this.setState({ fault: undefined }) }}>
        {name} stopped working ({fault}). Your work is kept.
      </Notice>
    );
  }
}
