import { Component, type ReactNode } from 'react';
import { Button } from '../controls/Button';
import { FailureMessage } from './FailureMessage';

interface Crash {
  error: unknown;
  retry(): void;
}

interface CrashBoundaryProps {
  fallback(crash: Crash): ReactNode;
  children: ReactNode;
}

/** Keeps a fault in one part of the window from taking down the rest. Drafts live in stores, so they outlast it. */
export class CrashBoundary extends Component<CrashBoundaryProps, { crash?: { error: unknown } }> {
  override state: { crash?: { error: unknown } } = {};

  static getDerivedStateFromError(error: unknown): { crash: { error: unknown } } {
    return { crash: { error } };
  }

  override render(): ReactNode {
    const { crash } = this.state;
    if (!crash) return this.props.children;
    return this.props.fallback({ ...crash, retry: () => this.setState({ crash: undefined }) });
  }
}

export function CrashMessage({ what, error }: { what: string; error: unknown }): ReactNode {
  const message = `This is a fault in Larch (${error instanceof Error ? error.message : String(error)}).`;
  const advice = 'Unsaved changes to entries are kept. Try again, and report it if it comes back.';
  return <FailureMessage lead={`${what} could not be shown.`} failure={{ kind: 'internal', message, advice }} />;
}

/** For a part that has room for a message. */
export function GuardedPane({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const fallback = ({ error, retry }: Crash): ReactNode => (
    <div className="centered">
      <CrashMessage what={name} error={error} />
      <Button onClick={retry}>Try again</Button>
    </div>
  );
  return <CrashBoundary fallback={fallback}>{children}</CrashBoundary>;
}

/** For a part of a bar. */
export function GuardedStrip({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const fallback = ({ retry }: Crash): ReactNode => (
    <Button compact variant="quiet" onClick={retry}>
      {name} could not be shown. Try again
    </Button>
  );
  return <CrashBoundary fallback={fallback}>{children}</CrashBoundary>;
}
