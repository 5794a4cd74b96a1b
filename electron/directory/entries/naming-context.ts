import type { Session } from '../../connections/sessions/session';

/** The innermost top of the tree that holds the entry. */
export function contextOf({ info, names }: Session, dn: string): string {
  return (
    info.bases.filter((base) => names.isWithin(dn, base)).sort((a, b) => b.length - a.length)[0] ?? info.defaultBase
  );
}
