import { Undo2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { toText } from '../../../shared/model/bytes';
import { changeOf } from '../../directory/drafts/draft';
import type { DraftAttribute } from '../../directory/drafts/draft-shape';
import { useEditor } from '../../directory/slots/editor-context';
import { classes } from '../../ui/classes';
import { SafeText } from '../../ui/text/SafeText';
import { AddClass } from './AddClass';
import { toggleRemoved } from './value-edits';

export function ClassChips({ attribute }: { attribute: DraftAttribute }): ReactNode {
  const { id } = useEditor();
  return (
    <div role="row" aria-label={attribute.description} className="value-row">
      <div role="gridcell" className="value-cell class-chips">
        {attribute.values.map((row) => {
          const name = toText(row.value);
          const change = changeOf(row);
          return (
            <span key={row.id} className={classes('chip', change)}>
              <SafeText text={name} />
              {change && <small className="muted">{change}</small>}
              <button
                type="button"
                aria-label={`${row.removed ? 'Restore' : 'Remove'} class ${name}`}
                onClick={() => toggleRemoved(id, attribute, row)}
              >
                {row.removed ? <Undo2 /> : <X />}
              </button>
            </span>
          );
        })}
        <AddClass attribute={attribute} />
      </div>
    </div>
  );
}
