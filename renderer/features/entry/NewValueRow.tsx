import type { ReactNode } from 'react';
import type { DraftAttribute } from '../../directory/drafts/draft-shape';
import { useEditor } from '../../directory/slots/editor-context';
import { SafeText } from '../../ui/text/SafeText';
import { useStartAdding } from './adding';
import { ValueInput } from './ValueInput';
import { commitValue } from './value-edits';

interface NewValueRowProps {
  attribute: DraftAttribute;
  before?: number;
  onClose(refocus: boolean): void;
}

export function NewValueRow({ attribute, before, onClose }: NewValueRowProps): ReactNode {
  const { id } = useEditor();
  return (
    <div role="row" className="value-row">
      <div role="gridcell" className="value-cell">
        <ValueInput
          attribute={attribute}
          onCommit={(value) => commitValue(id, attribute, undefined, value, before)}
          onClose={onClose}
        />
      </div>
    </div>
  );
}

/** Stands for an attribute that a class requires, until it has a value. */
export function MissingValueRow({ attribute: { description } }: { attribute: DraftAttribute }): ReactNode {
  const startAdding = useStartAdding();
  return (
    <div role="row" className="value-row">
      <div role="gridcell" className="value-cell">
        <button type="button" className="link" data-stop onClick={() => startAdding({ description })}>
          <SafeText text={`+ Add ${description}`} />
        </button>
      </div>
      <div role="gridcell" className="value-end value-problem small">
        required
      </div>
    </div>
  );
}
