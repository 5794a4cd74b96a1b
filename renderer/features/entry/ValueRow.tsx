import { Ellipsis, GripVertical } from 'lucide-react';
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { syntaxProblem } from '../../../shared/schema/validation';
import { displayText } from '../../../shared/values/display';
import { changeOf } from '../../directory/drafts/draft';
import type { DraftAttribute, DraftValue } from '../../directory/drafts/draft-shape';
import { useEditor } from '../../directory/slots/editor-context';
import { ValueView } from '../../directory/values/ValueView';
import { classes } from '../../ui/classes';
import { IconButton } from '../../ui/controls/Button';
import { shortcutOf } from '../../ui/shortcuts';
import { SafeText } from '../../ui/text/SafeText';
import { type MenuAction, showContextMenu } from '../../workbench/dialogs/ActionMenu';
import { useStartAdding } from './adding';
import { useValueDrag } from './use-value-drag';
import { ValueInput } from './ValueInput';
import { type Place, type ValueActions, valueActions } from './value-actions';
import { commitValue } from './value-edits';

const LABEL_LENGTH = 200;
const SAME_KEYS: Record<string, string> = { F2: 'Enter', Backspace: 'Delete' };

interface ValueRowProps {
  attribute: DraftAttribute;
  row: DraftValue;
  place?: Place;
  numbered?: boolean;
  remark?: string;
  /** In a virtual list, which moves the focus among its rows itself. */
  virtual?: { index: number; style: CSSProperties };
}

function changeWords(row: DraftValue): string {
  const change = changeOf(row);
  return [change !== 'moved' && change, row.moved && !row.removed && `moved from ${row.id}`].filter(Boolean).join(', ');
}

/** A row that goes hands the focus to its neighbour. */
function passFocusOn(row: HTMLElement | null): void {
  if (!row || row !== document.activeElement || !row.hasAttribute('data-stop')) return;
  const stops = [...(row.closest('[role=grid]')?.querySelectorAll<HTMLElement>('[data-stop]') ?? [])];
  const index = stops.indexOf(row);
  (stops[index + 1] ?? stops[index - 1])?.focus();
}

function RowButtons({ actions, onMenu }: { actions: MenuAction[]; onMenu(anchor: Element): void }): ReactNode {
  return (
    <>
      {actions.map(
        ({ title, icon, run }) =>
          icon && <IconButton key={title} compact icon={icon} label={title} tabIndex={-1} onClick={run} />,
      )}
      <IconButton
        compact
        icon={Ellipsis}
        label="Value menu"
        tabIndex={-1}
        onClick={({ currentTarget }) => onMenu(currentTarget)}
      />
    </>
  );
}

export function ValueRow({ attribute, row, place, numbered, remark, virtual }: ValueRowProps): ReactNode {
  const editor = useEditor();
  const startAdding = useStartAdding();
  const [editing, setEditing] = useState(false);
  // Buttons in every row would be most of the cost of opening an entry, so a row gets them when it is reached.
  const [isReached, setReached] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  const { description, info } = attribute;
  const change = changeOf(row);
  const target = { editor, attribute, row };
  const actions = (): ValueActions =>
    valueActions(target, { place, startAdding, startEditing: () => setEditing(true) });
  const drag = useValueDrag(target, place);
  const problem = (change === 'added' || change === 'changed') && syntaxProblem(info, row.value);

  useLayoutEffect(() => {
    const mounted = element.current;
    return () => passFocusOn(mounted);
  }, []);
  const position = place?.position;
  useEffect(() => {
    if (position !== undefined && element.current === document.activeElement)
      element.current?.scrollIntoView({ block: 'nearest' });
  }, [position]);

  const runShortcut = (pressed: string): boolean => {
    const action = actions().all.find(({ shortcut }) => shortcut === pressed);
    action?.run();
    return action !== undefined;
  };
  const showMenu = (x: number, y: number): void => {
    element.current?.focus();
    showContextMenu({ x, y }, { label: 'Value', actions: actions().all });
  };
  const showMenuBelow = (anchor: Element): void => {
    const { left, bottom } = anchor.getBoundingClientRect();
    showMenu(left, bottom);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const pressed = shortcutOf(event);
    if (event.target !== event.currentTarget || (pressed === 'Mod+C' && !getSelection()?.isCollapsed)) return;
    if (pressed === 'Shift+F10') showMenuBelow(event.currentTarget.firstElementChild ?? event.currentTarget);
    else if (!runShortcut(SAME_KEYS[pressed] ?? pressed)) return;
    event.preventDefault();
  };
  const closeInput = (refocus: boolean): void => {
    setEditing(false);
    if (refocus) element.current?.focus();
  };

  return (
    <div
      ref={element}
      role="row"
      aria-label={`${description}: ${displayText(info, row.value).slice(0, LABEL_LENGTH)}`}
      aria-description={
        [numbered && place && `position ${position}`, changeWords(row)].filter(Boolean).join(', ') || undefined
      }
      tabIndex={-1}
      data-stop={virtual ? undefined : true}
      data-id={row.id}
      data-index={virtual?.index}
      data-drop={drag.dropSide}
      className={classes('value-row', change, numbered && 'numbered')}
      style={virtual?.style}
      onPointerEnter={() => setReached(true)}
      onFocus={() => setReached(true)}
      onKeyDown={onKeyDown}
      onDoubleClick={(event) =>
        editing || (event.target as Element).closest('button') || runShortcut('Enter') || runShortcut('Alt+Enter')
      }
      onContextMenu={(event) => {
        if (editing) return;
        event.preventDefault();
        showMenu(event.clientX, event.clientY);
      }}
      {...drag.target}
    >
      <div role="gridcell" className="value-cell">
        {place && place.count > 1 && (
          <span className="drag-handle" title="Drag to move" draggable {...drag.handle}>
            {(isReached || numbered) && <GripVertical />}
          </span>
        )}
        {numbered && <span className="chip position">{position ?? '–'}</span>}
        {editing ? (
          <ValueInput
            attribute={attribute}
            value={row.value}
            onCommit={(value) => commitValue(editor.id, attribute, row, value)}
            onClose={closeInput}
          />
        ) : (
          <span className="value-text">
            <ValueView connectionId={editor.connectionId} info={info} value={row.value} oneLine={!!virtual} />
            {change === 'changed' && row.original && (
              <del className={classes('muted', info.ordering === 'values' && 'mono')}>
                <SafeText text={displayText(info, row.original)} />
              </del>
            )}
            {problem && (
              <span className="value-problem small">
                <SafeText text={problem} />
              </span>
            )}
          </span>
        )}
      </div>
      {!editing && (
        <div role="gridcell" className="value-end">
          <span className="value-actions">
            {isReached && <RowButtons actions={actions().quick} onMenu={showMenuBelow} />}
          </span>
          <span className="muted small">{changeWords(row) || remark}</span>
        </div>
      )}
    </div>
  );
}
