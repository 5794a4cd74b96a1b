import { UserPlus, Users } from 'lucide-react';
import { memberAttributes } from '../../../shared/model/groups';
import { isReadOnly } from '../../directory/connections/store';
import { editorId, getEditor } from '../../directory/drafts/store';
import { classesOf } from '../../directory/entries/entry-facts';
import { traitsOf } from '../../directory/selection/traits';
import { type Command, onSelection, type Target } from '../../workbench/commands/command';
import { showAddMembers } from './AddMembersDialog';
import { showAddToGroup } from './AddToGroupDialog';
import { isUsualMember } from './member-kinds';

/** An entry of an unknown kind may be anything. */
function mayJoin({ connectionId = '', dn, selection }: Target): boolean {
  const dns = dn ? [dn] : selection && 'dns' in selection ? selection.dns : undefined;
  return (
    !dns ||
    dns.some((one) => {
      const traits = traitsOf({ connectionId, dn: one });
      return !traits || traits.kind === 'other' || isUsualMember(traits);
    })
  );
}

export const commands: Command[] = [
  {
    id: 'group.addTo',
    title: 'Add to group…',
    icon: Users,
    places: ['entry'],
    order: 42,
    prepare: (target) =>
      isReadOnly(target.connectionId) || !mayJoin(target) ? undefined : onSelection(showAddToGroup)(target),
  },
  {
    id: 'group.addMembers',
    title: 'Add members…',
    icon: UserPlus,
    places: ['entry'],
    order: 43,
    prepare({ connectionId, dn }) {
      if (connectionId === undefined || !dn || isReadOnly(connectionId)) return undefined;
      const loaded = getEditor(editorId({ connectionId, dn }))?.loaded;
      const isGroup = loaded
        ? memberAttributes(classesOf(loaded)).length > 0
        : traitsOf({ connectionId, dn })?.kind === 'group';
      return isGroup ? () => showAddMembers({ connectionId, dn }) : undefined;
    },
  },
];
