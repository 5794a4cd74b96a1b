import { toExactText, toHex } from './bytes';
import { type Ava, escapeDnValue, MAX_DN_DEPTH, tryParseDn } from './dn';
import { foldText } from './text-folding';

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

export type AvaKey = (ava: Ava) => string;

const caseIgnoringKey: AvaKey = ({ type, value }) => {
  const text = toExactText(value);
  return `${type.toLowerCase()}=${escapeDnValue(text === undefined ? value : foldText(text))}`;
};

export function normalizeDn(dn: string, avaKey: AvaKey): string {
  const rdns = tryParseDn(dn);
  return rdns ? rdns.map((rdn) => rdn.avas.map(avaKey).sort().join('+')).join(',') : dn.toLowerCase();
}

/** Equal for two spellings of one DN, taking every value as case-insensitive. The key is itself a DN. */
export function dnKey(dn: string): string {
  return needsParser(dn) ? normalizeDn(dn, caseIgnoringKey) : dn.toLowerCase();
}

export function sameDn(a: string, b: string): boolean {
  return a === b || dnKey(a) === dnKey(b);
}

/** True for `base` itself and for everything below it. */
export function isWithin(dn: string, base: string): boolean {
  const baseKey = dnKey(base);
  return baseKey === '' || lineage(dnKey(dn)).includes(baseKey);
}

/** `dn`, which lies within `from`, after `from` has become `to`. */
export function rebaseDn(dn: string, from: string, to: string): string {
  if (dn === '' || sameDn(dn, from)) return to;
  const { rdn, parent } = splitDn(dn);
  return childDn(rdn, rebaseDn(parent, from, to));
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
