import { textsOf } from '../../../shared/model/entry';
import { entryKind } from '../../../shared/model/entry-kind';
import type { OpenEditor } from '../../directory/slots/editor-context';
import type { EntryParts } from '../../directory/slots/entry-parts';
import { ChildCount, Children } from './Children';

/** Active Directory does not say whether an entry has children, so there its class decides. */
function hasChildren({ view }: OpenEditor): boolean {
  const [said] = ['hasSubordinates', 'numSubordinates'].flatMap((name) => textsOf(view, name));
  if (view.dn === '') return false;
  return said ? !/^(false|0)$/i.test(said) : ['folder', 'domain'].includes(entryKind(textsOf(view, 'objectClass')));
}

export const parts: EntryParts = {
  sections: [{ id: 'children', title: 'Children', order: 20, applies: hasChildren, Badge: ChildCount, View: Children }],
};
