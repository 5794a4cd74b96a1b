import './operations.css';
import type { ReactNode } from 'react';
import { SafeText } from '../../ui/text/SafeText';

export function ResultingDn({ dn }: { dn: string }): ReactNode {
  return (
    <output aria-label="New DN" className="resulting-dn mono muted">
      <SafeText text={dn} />
    </output>
  );
}
