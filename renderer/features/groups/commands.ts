import { UserPlus, Users } from 'lucide-react';
import { memberAttributes } from '../../../shared/model/groups';
import { isReadOnly } from '../../directory/connections/store';
import { editorId, getEditor } from '../../directory/drafts/store';
import { classesOf } from '../../directory/entries/entry-facts';
import { type Command, onSelection } from '../../workbench/commands/command';
import { showAddMembers } from './AddMembersDialog';
import { showAddToGroup } from './AddToGroupDialog';

export const commands: Command[] = [
  {
    id: 'group.addTo',
    title: 'Add to group…',
    icon: Users,
    places: ['entry'],
    order: 42,
    prepare: (target) => (isReadOnly(target.connectionId) ? undefined : onSelection(showAddToGroup)(target)),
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
      return loaded && memberAttributes(classesOf(loaded)).length > 0
        ? () => showAddMembers({ connectionId, dn })
        : undefined;
    },
  },
];
