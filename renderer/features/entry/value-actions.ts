import {
  ArrowDown,
  ArrowUp,
  BetweenHorizontalEnd,
  BetweenHorizontalStart,
  BookOpen,
  Copy,
  Download,
  Languages,
  Maximize2,
  Pencil,
  Plus,
  Trash2,
  Undo2,
} from 'lucide-react';
import { toBase64, toExactText } from '../../../shared/model/bytes';
import { Syntax } from '../../../shared/schema/syntaxes';
import { changeOf, restoreValue } from '../../directory/drafts/draft';
import { moveValue } from '../../directory/drafts/draft-order';
import { partsOf, type ValueTarget } from '../../directory/slots/entry-parts';
import { showValueDialog } from '../../directory/values/ValueDialog';
import { saveValue } from '../../directory/values/value-files';
import type { MenuAction } from '../../workbench/dialogs/ActionMenu';
import { copyText } from '../../workbench/notices/store';
import type { Adding } from './adding';
import { showDefinitionDialog } from './DefinitionDialog';
import { askLanguage } from './LanguageDialog';
import { commitValue, editAttribute, opensDialog, toggleRemoved } from './value-edits';

/** Among the values of an attribute that can be reordered, leaving out the removed ones. */
export interface Place {
  position: number;
  count: number;
}

interface RowControls {
  place?: Place;
  startEditing(): void;
  startAdding(adding: Adding): void;
}

type Candidate = MenuAction | false;

const inGroup = (group: number, candidates: Candidate[]): MenuAction[] =>
  candidates.flatMap((action) => (action ? [{ ...action, group }] : []));

function editActions({ editor, attribute, row }: ValueTarget, { startEditing, startAdding }: RowControls): Candidate[] {
  const { description, info } = attribute;
  const live = !info.readOnly && !row.removed;
  const open = (): void =>
    showValueDialog({
      connectionId: editor.connectionId,
      description,
      info,
      value: row.value,
      onCommit: live ? (value) => commitValue(editor.id, attribute, row, value) : undefined,
    });
  const edit = opensDialog(info, row.value) ? open : startEditing;
  const translate = async (): Promise<void> => {
    const tagged = await askLanguage(info.name);
    if (tagged) startAdding({ description: tagged });
  };
  const canAdd = !info.readOnly && (!info.singleValue || !live);
  const isWords = info.syntax === Syntax.directoryString || info.syntax === Syntax.postalAddress;
  return [
    live && { title: 'Edit value', icon: Pencil, shortcut: 'Enter', run: edit },
    !info.secret && { title: 'Open value…', icon: Maximize2, shortcut: 'Alt+Enter', run: open },
    canAdd && { title: 'Add value', icon: Plus, shortcut: 'Insert', run: () => startAdding({ description }) },
    live &&
      isWords &&
      !info.ordering &&
      !info.secret && { title: 'Add in another language…', icon: Languages, run: translate },
  ];
}

function orderActions({ editor, attribute, row }: ValueTarget, { place, startAdding }: RowControls): Candidate[] {
  if (!place) return [];
  const { description, values } = attribute;
  const { position, count } = place;
  const moveTo = (to: number) => (): void =>
    editAttribute(editor.id, attribute, (current) => moveValue(current, row.id, to));
  const insertBefore = (before?: number) => (): void => startAdding({ description, before });
  const [isFirst, isLast] = [position === 0, position === count - 1];
  return [
    !isFirst && { title: 'Move up', icon: ArrowUp, shortcut: 'Alt+ArrowUp', run: moveTo(position - 1) },
    !isLast && { title: 'Move down', icon: ArrowDown, shortcut: 'Alt+ArrowDown', run: moveTo(position + 1) },
    !isFirst && { title: 'Move to top', shortcut: 'Alt+Shift+ArrowUp', run: moveTo(0) },
    !isLast && { title: 'Move to bottom', shortcut: 'Alt+Shift+ArrowDown', run: moveTo(count - 1) },
    { title: 'Insert above', icon: BetweenHorizontalStart, shortcut: 'Shift+Enter', run: insertBefore(row.id) },
    { title: 'Insert below', icon: BetweenHorizontalEnd, run: insertBefore(values[values.indexOf(row) + 1]?.id) },
  ];
}

function readActions({ editor, attribute: { info }, row: { value } }: ValueTarget): Candidate[] {
  const copy = (): Promise<void> => {
    const text = info.binary ? undefined : toExactText(value);
    return text === undefined ? copyText(toBase64(value), 'the value as base64') : copyText(text, 'the value');
  };
  return [
    !info.secret && { title: 'Copy value', icon: Copy, shortcut: 'Mod+C', run: copy },
    !info.secret && info.binary && { title: 'Save to file…', icon: Download, run: () => saveValue(info, value) },
    { title: 'Show definition', icon: BookOpen, run: () => showDefinitionDialog(editor, info) },
  ];
}

function removeActions({ editor: { id }, attribute, row }: ValueTarget): Candidate[] {
  const change = changeOf(row);
  const restore = (): void => editAttribute(id, attribute, (current) => restoreValue(current, row));
  const remove = (): void => toggleRemoved(id, attribute, row);
  return [
    change !== undefined &&
      change !== 'added' && {
        title: 'Restore value',
        icon: Undo2,
        shortcut: row.removed ? 'Delete' : undefined,
        run: restore,
      },
    !attribute.info.readOnly &&
      !row.removed && { title: 'Remove value', icon: Trash2, shortcut: 'Delete', run: remove },
  ];
}

export interface ValueActions {
  all: MenuAction[];
  /** The few that are buttons in the row. */
  quick: MenuAction[];
}

const QUICK = new Set(['Edit value', 'Add value', 'Copy value', 'Restore value', 'Remove value']);

export function valueActions(target: ValueTarget, controls: RowControls): ValueActions {
  const byTitle = new Map(
    [
      ...inGroup(0, editActions(target, controls)),
      ...inGroup(1, orderActions(target, controls)),
      ...inGroup(2, readActions(target)),
      ...inGroup(4, removeActions(target)),
    ].map((action) => [action.title, action]),
  );
  for (const action of partsOf('valueActions').flatMap((actionsOf) => actionsOf(target)))
    byTitle.set(action.title, { ...action, group: byTitle.get(action.title)?.group ?? 3 });
  const all = [...byTitle.values()].sort((a, b) => (a.group ?? 0) - (b.group ?? 0));
  return { all, quick: all.filter(({ title }) => QUICK.has(title)) };
}
