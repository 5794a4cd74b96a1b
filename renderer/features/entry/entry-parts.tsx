import type { EntryParts } from '../../directory/slots/entry-parts';
import { LdifSection } from './LdifSection';

export const parts: EntryParts = {
  sections: [{ id: 'ldif', title: 'LDIF', order: 90, View: LdifSection }],
};
