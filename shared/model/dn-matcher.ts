import { dnKeyMaker, lineage } from './dn-path';
import { assumedRule } from './naming-rules';

/** Tells whether DNs name one entry (RFC 4517 section 4.2.15). Keys of different matchers must not be mixed. */
export class DnMatcher {
  /** `key` is equal for all spellings of one DN. It is itself a DN, so `parentDn` and `lineage` work on it. */
  constructor(readonly key: (dn: string) => string) {}

  same(a: string, b: string): boolean {
    return a === b || this.key(a) === this.key(b);
  }

  /** True for `base` itself and for everything below it. */
  isWithin(dn: string, base: string): boolean {
    const baseKey = this.key(base);
    return baseKey === '' || lineage(this.key(dn)).includes(baseKey);
  }

  /** Each entry once, by its key. */
  byKey(dns: readonly string[]): Map<string, string> {
    return new Map(dns.map((dn) => [this.key(dn), dn]));
  }
}

/** For fixed names such as cn=schema, and until a schema is read. It may keep apart two spellings of an unusual name. */
export const WITHOUT_SCHEMA = new DnMatcher(dnKeyMaker(assumedRule));
