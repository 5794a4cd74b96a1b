import type { SearchSpec } from '../ipc/search';
import { dnKey } from '../model/dn-path';

/** The search as one for each of its bases, which is all that LDAP, its URLs and its tools can say. */
export function eachBase({ otherBases = [], ...spec }: SearchSpec): SearchSpec[] {
  const others = new Map(otherBases.map((base) => [dnKey(base), base]));
  others.delete(dnKey(spec.base));
  return [spec.base, ...others.values()].map((base) => ({ ...spec, base }));
}
