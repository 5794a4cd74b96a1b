import type { Entry } from '../../../shared/model/entry';
import type { ModificationItem } from '../../../shared/model/modification';
import type { Session } from '../../connections/sessions/session';
import { isKnownEmpty } from './present-state';

/** For an attribute of which a read gave nothing. */
export async function mayBeHidden(session: Session, dn: string, description: string): Promise<boolean> {
  return session.dialect.reads.takesHiddenForAbsent || !(await isKnownEmpty(session, dn, description));
}

/** The adds that are to give an attribute all its values, because `read` showed none. */
export function firstValues(read: Entry, modifications: ModificationItem[]): ModificationItem[] {
  return modifications.filter(({ operation, attribute }) => operation === 'add' && !read.get(attribute.description));
}

/** Turns such an add into a replace, in place, where it could land beside values that one may write but not read. */
export async function replaceIfHidden(session: Session, dn: string, item: ModificationItem): Promise<void> {
  if (await mayBeHidden(session, dn, item.attribute.description)) item.operation = 'replace';
}
