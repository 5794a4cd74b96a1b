import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLasted } from './use-lasted';

export function Spinner(): ReactNode {
  return <LoaderCircle className="spin" />;
}

export function Loading({ children }: { children: ReactNode }): ReactNode {
  // A spinner that only flashes makes a short wait seem longer.
  const isLong = useLasted();
  return (
    <div role="status" className="centered muted">
      {isLong && <Spinner />}
      {isLong && children}
    </div>
  );
}
