import { UndoLimits } from './UndoLimits';
import './review.css';
import type { ReactNode } from 'react';
import type { PlanText as Text } from '../../../shared/ipc/plan';
import { Warning } from '../../ui/failures/FailureMessage';
import { SafeText } from '../../ui/text/SafeText';

const TONES: Record<string, string> = { add: 'added', delete: 'removed', replace: 'changed', increment: 'changed' };

/** Each line with the colour of the change that it belongs to. */
function toned(ldif: string): { text: string; tone?: string }[] {
  let tone: string | undefined;
  let expectsOperation = false;
  return ldif.split('\n').map((text) => {
    const changeType = /^changetype: (\w+)$/.exec(text)?.[1];
    if (text === '' || text === '-' || changeType) {
      expectsOperation = text === '-' || changeType === 'modify';
      tone = changeType === 'add' ? TONES.add : undefined;
      return { text, tone: changeType === 'delete' ? TONES.delete : undefined };
    }
    if (!expectsOperation) return { text, tone };
    expectsOperation = false;
    tone = TONES[text.slice(0, text.indexOf(':'))];
    return { text };
  });
}

interface PlanTextProps {
  preview: Text & { undoLimits?: string[]; goesOn?: boolean };
  label?: string;
  /** Between the warnings and what undo can do. */
  children?: ReactNode;
}

export function PlanText({
  preview: { ldif, isCut, warnings, undoLimits, goesOn },
  label = 'Changes as LDIF',
  children,
}: PlanTextProps): ReactNode {
  return (
    <>
      {warnings.map((warning) => (
        <Warning key={warning}>
          <SafeText text={warning} />
        </Warning>
      ))}
      {children}
      {/* In the review of an undo, "restores everything" would be read as a promise about that undo. */}
      {undoLimits && (undoLimits.length > 0 || !goesOn) && <UndoLimits limits={undoLimits} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div role="document" aria-label={label} tabIndex={0} className="plan-text mono">
        {toned(ldif).map(({ text, tone }, index) => (
          <div key={index}>
            <span className={tone}>
              <SafeText text={text} />
            </span>
          </div>
        ))}
      </div>
      {isCut && <p className="muted small">Only the start is shown. Copy LDIF has all of it.</p>}
    </>
  );
}
