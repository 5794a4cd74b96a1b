import { useReadOnly } from '../../directory/connections/store';
import { isUsualMember } from './member-kinds';
import './groups.css';
import { UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { entryKind } from '../../../shared/model/entry-kind';
import { memberAttributes } from '../../../shared/model/groups';
import { classesOf, isAccount } from '../../directory/entries/entry-facts';
import { useEditor } from '../../directory/slots/editor-context';
import type { EntryParts } from '../../directory/slots/entry-parts';
import { Button } from '../../ui/controls/Button';
import { showAddMembers } from './AddMembersDialog';
import { MemberOf, MembershipCount } from './MemberOf';

function AddMembersButton(): ReactNode {
  const editor = useEditor();
  const { connectionId, view } = editor;
  if (useReadOnly(connectionId) || memberAttributes(classesOf(editor)).length === 0) return null;
  return (
    <Button icon={UserPlus} onClick={() => showAddMembers({ connectionId, dn: view.dn })}>
      Add members
    </Button>
  );
}

export const parts: EntryParts = {
  headerButtons: [AddMembersButton],
  sections: [
    {
      id: 'member-of',
      title: 'Member of',
      order: 10,
      applies: (editor) =>
        isUsualMember({ kind: entryKind(classesOf(editor)), account: isAccount(editor) }) ||
        editor.view.attributes.some(({ description }) => description.toLowerCase() === 'memberof'),
      Badge: MembershipCount,
      View: MemberOf,
    },
  ],
};
