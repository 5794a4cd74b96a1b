import { textsOf } from '../../../shared/model/entry';
import { entryKind } from '../../../shared/model/entry-kind';
import type { Loaded } from '../drafts/store';

export function classesOf({ view }: Loaded): string[] {
  return textsOf(view, 'objectClass');
}

/** Groups and units may have a userPassword too, but nobody binds as them, so only one that is there counts. */
export function isAccount(entry: Loaded): boolean {
  const classes = classesOf(entry);
  if (textsOf(entry.view, 'userPassword').length > 0) return true;
  const bindable = /^(user|simpleSecurityObject|posixAccount|shadowAccount|nsAccount)$/i;
  if (classes.some((name) => bindable.test(name))) return true;
  const isContact = classes.some((name) => name.toLowerCase() === 'contact');
  return entryKind(classes) === 'person' && !isContact && entry.schema.attributesOf(classes).may.has('userpassword');
}
