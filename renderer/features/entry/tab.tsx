import type { EntryRef } from '../../../shared/ipc/request';
import { rdnLabel } from '../../../shared/model/dn-path';
import { textsOf } from '../../../shared/model/entry';
import { entryKind } from '../../../shared/model/entry-kind';
import { closeEditor, editorId, getEditor, isEdited, openEditor, useEditors } from '../../directory/drafts/store';
import { UnsavedMark } from '../../directory/drafts/UnsavedMark';
import { EntryIcon } from '../../directory/entries/EntryIcon';
import { revealEntry } from '../../directory/selection/tree-store';
import { viewOnDemand } from '../../ui/loading/on-demand';
import { openTab, type Tab, type TabKind } from '../../workbench/tabs/store';

export const EntryEditor = viewOnDemand(async () => (await import('./EntryEditor')).EntryEditor);

const entryOf = ({ connectionId = '', dn = '' }: Tab): EntryRef => ({ connectionId, dn });

export const entryTab: TabKind = {
  View: ({ tab }) => <EntryEditor id={tab.id} />,
  useLabel(tab) {
    const view = useEditors((editors) => editors[tab.id]?.loaded?.view);
    return {
      icon: <EntryIcon plain kind={entryKind(view ? textsOf(view, 'objectClass') : [])} />,
      title: rdnLabel(view?.dn ?? entryOf(tab).dn).value || 'Root DSE',
      mark: <UnsavedMark entry={entryOf(tab)} />,
    };
  },
  onOpen: (tab) => openEditor(entryOf(tab)),
  onClose: ({ id }) => closeEditor(id),
  hasUnsavedWork: ({ id }) => isEdited(getEditor(id)),
};

export function openEntry({ connectionId, dn }: EntryRef, { newTab = false, reveal = false } = {}): void {
  openTab({ id: editorId({ connectionId, dn }), kind: entryTab, connectionId, dn, transient: !newTab });
  if (reveal) void revealEntry({ connectionId, dn });
}
