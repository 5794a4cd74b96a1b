import { AppWindow, Copy } from 'lucide-react';
import { findConnection } from '../../directory/connections/store';
import { historyOf } from '../../directory/drafts/draft-history';
import { type Editor, getEditor, isEdited, stepDraft } from '../../directory/drafts/store';
import { type Command, onEntry } from '../../workbench/commands/command';
import { showDialog } from '../../workbench/dialogs/store';
import { copyText } from '../../workbench/notices/store';
import { GoToDialog } from './GoToDialog';
import { applyReview, leaveReview, startReview } from './saving';
import { openEntry } from './tab';

function onEditor(applies: (editor: Editor) => boolean, run: (id: string) => unknown): Command['prepare'] {
  return ({ tab }) => {
    const editor = tab && getEditor(tab.id);
    return editor && applies(editor) ? () => run(tab.id) : undefined;
  };
}

const inReview = ({ review }: Editor): boolean => review !== undefined;

function stepCommand(direction: 'undo' | 'redo'): Pick<Command, 'prepare' | 'notWhileTyping'> {
  return {
    notWhileTyping: true,
    prepare: onEditor(
      ({ loaded }) => loaded !== undefined && historyOf(loaded.view)[direction].length > 0,
      (id) => stepDraft(id, direction),
    ),
  };
}

export const commands: Command[] = [
  { id: 'entry.undo', title: 'Undo edit', shortcut: 'Mod+Z', menu: 'Edit', order: 0, ...stepCommand('undo') },
  { id: 'entry.redo', title: 'Redo edit', shortcut: 'Mod+Shift+Z', menu: 'Edit', order: 1, ...stepCommand('redo') },
  {
    id: 'entry.goTo',
    title: 'Go to DN…',
    shortcut: 'Mod+L',
    menu: 'Go',
    prepare: ({ connectionId, dn = '' }) =>
      connectionId && findConnection(connectionId)?.server
        ? () => showDialog((close) => <GoToDialog connectionId={connectionId} initialDn={dn} close={close} />)
        : undefined,
  },
  {
    id: 'entry.openInNewTab',
    title: 'Open in new tab',
    icon: AppWindow,
    places: ['entry'],
    order: 0,
    prepare: (target) =>
      target.tab && target.tab.dn === target.dn
        ? undefined
        : onEntry((entry) => openEntry(entry, { newTab: true }))(target),
  },
  {
    id: 'entry.copyDn',
    title: 'Copy DN',
    icon: Copy,
    menu: 'Edit',
    places: ['entry'],
    order: 60,
    prepare: onEntry(({ dn }) => copyText(dn, 'the DN')),
  },
  {
    id: 'entry.review',
    title: 'Review and save',
    shortcut: 'Mod+S',
    menu: 'File',
    prepare: onEditor((editor) => isEdited(editor) && !editor.brokenLdif && !inReview(editor), startReview),
  },
  {
    id: 'entry.apply',
    title: 'Apply the reviewed changes',
    shortcut: 'Mod+Enter',
    prepare: onEditor(inReview, applyReview),
  },
  { id: 'entry.leaveReview', title: 'Leave the review', shortcut: 'Escape', prepare: onEditor(inReview, leaveReview) },
];
