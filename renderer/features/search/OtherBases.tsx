import type { ReactNode } from 'react';
import type { SearchSpec } from '../../../shared/ipc/search';
import { Button } from '../../ui/controls/Button';
import { SafeText } from '../../ui/text/SafeText';

export function OtherBases({
  spec: { otherBases = [] },
  onChange,
}: {
  spec: SearchSpec;
  onChange(fields: Partial<SearchSpec>): void;
}): ReactNode {
  if (otherBases.length === 0) return null;
  const names = otherBases.join(' · ');
  return (
    <p className="row small other-bases">
      <span className="truncate muted" title={names}>
        Also searches <SafeText text={names} />
      </span>
      <Button compact onClick={() => onChange({ otherBases: undefined })}>
        Search only the base
      </Button>
    </p>
  );
}
