import type { SearchSpec } from '../ipc/search';
import { WITHOUT_SCHEMA } from '../model/dn-matcher';

/** The search as one for each of its bases, which is all that LDAP, its URLs and its tools can say. */
export function eachBase({ otherBases = [], ...spec }: SearchSpec, names = WITHOUT_SCHEMA): SearchSpec[] {
  const others = names.byKey(otherBases);
  others.delete(names.key(spec.base));
  return [spec.base, ...others.values()].map((base) => ({ ...spec, base }));
}
