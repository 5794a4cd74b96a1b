import { toBytes, toExactText, toHex } from './bytes';
import { type Ava, escapeDnValue, MAX_DN_DEPTH, tryParseDn } from './dn';
import { assumedRule, type NamingRule } from './naming-rules';

// These functions take any text: a DN that does not parse is still listed, shown and sent back as it came.

const HAS_SPECIALS = /[\\";+#]|\s[,=]|[,=]\s|^\s|\s$|\s\s|[^ -~]|oid\./i;
/** Most DNs pass this test, which is several times quicker. */
const WORDS_ONLY = /^[\w=,@-]*(?:(?<![Ii][Dd])\.[\w=,@-]*){0,8}$/;

const needsParser = (dn: string): boolean => !WORDS_ONLY.test(dn) && HAS_SPECIALS.test(dn);

/** The first RDN and the rest, both as they were spelled. */
export function splitDn(dn: string): { rdn: string; parent: string } {
  if (needsParser(dn)) {
    const [first, second] = tryParseDn(dn) ?? [];
    if (first) return { rdn: dn.slice(first.start, first.end), parent: second ? dn.slice(second.start) : '' };
  }
  const comma = dn.indexOf(',');
  return comma < 0 ? { rdn: dn, parent: '' } : { rdn: dn.slice(0, comma), parent: dn.slice(comma + 1) };
}

export function parentDn(dn: string): string {
  return splitDn(dn).parent;
}

export function childDn(rdn: string, parent: string): string {
  return parent ? `${rdn},${parent}` : rdn;
}

/** The DN and each one above it, the topmost first. Of a DN that is too deep, only the lower part. */
export function lineage(dn: string): string[] {
  const dns: string[] = [];
  // Spaces alone are the empty DN.
  for (let current = /^ +$/.test(dn) ? '' : dn; current && dns.length < MAX_DN_DEPTH; current = parentDn(current))
    dns.push(current);
  return dns.reverse();
}

const MOST_CACHED_RULES = 1000;

/** Makes keys that are equal for two spellings of one DN. A key is itself a DN. */
export function dnKeyMaker(findRule: (type: string) => NamingRule): (dn: string) => string {
  const rules = new Map<string, NamingRule>();
  const ruleOf = (type: string): NamingRule => {
    const known = rules.get(type);
    if (known) return known;
    const rule = findRule(type);
    if (rules.size < MOST_CACHED_RULES) rules.set(type, rule);
    return rule;
  };
  const avaKey = ({ type, value }: Ava): string =>
    `${ruleOf(type).typeKey}=${escapeDnValue(ruleOf(type).matchKey(value))}`;
  const plainRdnKey = (rdn: string): string => {
    const equals = rdn.indexOf('=');
    if (equals < 0) return rdn.toLowerCase();
    const [type, value] = [rdn.slice(0, equals), rdn.slice(equals + 1)];
    const { typeKey, matching } = ruleOf(type);
    if (matching === 'caseIgnore') return `${typeKey}=${value.toLowerCase()}`;
    return matching === 'caseExact' ? `${typeKey}=${value}` : avaKey({ type, value: toBytes(value) });
  };
  const isOwnKey = (lowerRdn: string): boolean => {
    const type = lowerRdn.slice(0, Math.max(lowerRdn.indexOf('='), 0));
    const { typeKey, matching } = ruleOf(type);
    return typeKey === type && matching === 'caseIgnore';
  };
  // Siblings mostly come in a row, so the RDNs above them are looked at once.
  let lastOwnParent = '';
  return (dn) => {
    if (needsParser(dn)) {
      const rdns = tryParseDn(dn);
      return rdns ? rdns.map(({ avas }) => avas.map(avaKey).sort().join('+')).join(',') : dn;
    }
    const lower = dn.toLowerCase();
    const parent = lower.slice(lower.indexOf(',') + 1);
    if (isOwnKey(lower) && (parent === lastOwnParent || parent.split(',').every(isOwnKey))) {
      lastOwnParent = parent;
      return lower;
    }
    return dn.split(',').map(plainRdnKey).join(',');
  };
}

// These three know no schema, so the linter keeps them to the dialects. All else compares through a `DnMatcher`.

export const dnKey = dnKeyMaker(assumedRule);

export function sameDn(a: string, b: string): boolean {
  return a === b || dnKey(a) === dnKey(b);
}

/** True for `base` itself and for everything below it. */
export function isWithin(dn: string, base: string): boolean {
  const baseKey = dnKey(base);
  return baseKey === '' || lineage(dnKey(dn)).includes(baseKey);
}

function rdnsOf(dn: string): string[] {
  const rdns: string[] = [];
  for (let rest = dn.trim() && dn; rest; ) {
    const { rdn, parent } = splitDn(rest);
    rdns.push(rdn);
    rest = parent;
  }
  return rdns;
}

/** `dn`, which lies within `from`, after `from` has become `to`. It counts levels, so any spelling of `from` will do. */
export function rebaseDn(dn: string, from: string, to: string): string {
  const rdns = rdnsOf(dn);
  const below = rdns.slice(0, Math.max(rdns.length - rdnsOf(from).length, 0));
  return below.reduceRight((parent, rdn) => childDn(rdn, parent), to);
}

export interface RdnLabel {
  /** The naming attribute; empty when the RDN does not parse. */
  type: string;
  /** Unescaped, with any further values of the RDN after it. */
  value: string;
}

export function rdnLabel(dn: string): RdnLabel {
  const { rdn } = splitDn(dn);
  if (!needsParser(rdn)) {
    const equals = rdn.indexOf('=');
    return { type: rdn.slice(0, Math.max(equals, 0)), value: rdn.slice(equals + 1) };
  }
  const [first, ...others] = tryParseDn(rdn)?.[0]?.avas ?? [];
  if (!first) return { type: '', value: rdn };
  const shown = ({ value, ber }: Ava): string => (ber ? undefined : toExactText(value)) ?? `#${toHex(value)}`;
  return { type: first.type, value: [shown(first), ...others.map((ava) => `${ava.type}=${shown(ava)}`)].join(' + ') };
}
