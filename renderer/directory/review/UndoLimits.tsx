import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { SafeText } from '../../ui/text/SafeText';

export function UndoLimits({ limits }: { limits: string[] }): ReactNode {
  return (
    <div role="note" aria-label="Limits of undo" className={limits.length > 0 ? 'undo-limits' : 'undo-limits whole'}>
      <Undo2 />
      {limits.length === 0 ? (
        <span className="muted">Undo restores everything.</span>
      ) : (
        <div>
          <strong>Undo cannot restore:</strong>
          <ul>
            {limits.map((limit) => (
              <li key={limit}>
                <SafeText text={limit} />
              </li>
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}
