import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { plural } from '../../../shared/model/wording';
import { countChanges, emptyAttribute } from '../../directory/drafts/draft';
import type { DraftAttribute } from '../../directory/drafts/draft-shape';
import { useEditor } from '../../directory/slots/editor-context';
import { showValueDialog } from '../../directory/values/ValueDialog';
import { indexAfterKey } from '../../ui/lists/list-keys';
import { isTyping, shortcutOf } from '../../ui/shortcuts';
import { useSettings } from '../../workbench/settings/store';
import { AddAttribute } from './AddAttribute';
import { AttributeRows } from './AttributeRows';
import { type Adding, StartAddingContext } from './adding';
import { layOut } from './attribute-layout';
import { commitValue, expectValue, opensDialog } from './value-edits';

const ROWS_PER_PAGE = 12;

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const leavesFilter = event.key === 'ArrowUp' && (event.target as Element).hasAttribute('data-stop');
  if ((isTyping(event) && !leavesFilter) || event.defaultPrevented) return;
  const rows = [...event.currentTarget.querySelectorAll<HTMLElement>('[data-stop]')];
  const current = rows.findLastIndex((row) => row.contains(event.target as Node));
  const next = indexAfterKey(shortcutOf(event), current, rows.length, ROWS_PER_PAGE);
  if (next === undefined) return;
  event.preventDefault();
  rows[next]?.focus();
}

export function AttributeTable({ filter }: { filter: string }): ReactNode {
  const editor = useEditor();
  const { id, connectionId, draft, schema } = editor;
  const [adding, setAdding] = useState<Adding>();
  const [revealed, setRevealed] = useState(false);
  const showsOperational = useSettings(({ showOperational }) => showOperational);
  const layout = layOut(editor, filter);
  const attributeFor = (description: string): DraftAttribute =>
    draft.find(({ info }) => info.key === schema.describe(description).key) ?? emptyAttribute(description, schema);
  const addingTo = adding && attributeFor(adding.description);
  const isAdding = ({ info }: DraftAttribute): boolean => info.key === addingTo?.info.key;
  const unlisted = addingTo && ![...layout.user, ...layout.operational].some(isAdding) ? [addingTo] : [];
  const isOperationalShown =
    showsOperational ||
    revealed ||
    filter !== '' ||
    layout.operational.some(isAdding) ||
    countChanges(layout.operational) > 0;

  const startAdding = ({ description, before }: Adding): void => {
    const attribute = attributeFor(description);
    const onCommit = (value: Uint8Array): Promise<void> => commitValue(id, attribute, undefined, value, before);
    expectValue(id, attribute);
    if (opensDialog(attribute.info)) showValueDialog({ connectionId, description, info: attribute.info, onCommit });
    else setAdding({ description, before });
  };
  const rowsOf = (attribute: DraftAttribute): ReactNode => (
    <AttributeRows
      key={attribute.info.key}
      attribute={attribute}
      layout={layout}
      adding={isAdding(attribute) ? adding : undefined}
      stopAdding={() => setAdding((current) => (current === adding ? undefined : current))}
    />
  );
  return (
    <StartAddingContext value={startAdding}>
      <div role="grid" aria-label="Attributes" className="attributes" tabIndex={0} onKeyDown={moveFocus}>
        {[...layout.user, ...unlisted].map(rowsOf)}
        {filter && layout.user.length + layout.operational.length === 0 && (
          <Line className="muted">No attribute or value matches.</Line>
        )}
        <Line>
          <AddAttribute layout={layout} onChoose={(description) => startAdding({ description })} />
        </Line>
        {layout.operational.length > 0 && <Line className="attribute-section section-title">Kept by the server</Line>}
        {layout.operational.length > 0 && !isOperationalShown ? (
          <Line>
            <button type="button" className="link" data-stop onClick={() => setRevealed(true)}>
              Show {plural(layout.operational.length, 'operational attribute')}
            </button>
          </Line>
        ) : (
          layout.operational.map(rowsOf)
        )}
      </div>
    </StartAddingContext>
  );
}

function Line({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  return (
    <div role="row" className="attribute-line">
      <div role="gridcell" className={className}>
        {children}
      </div>
    </div>
  );
}
