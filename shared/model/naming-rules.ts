import { toExactText } from './bytes';
import type { Matching } from './matching';
import { foldText, prepareText } from './text-folding';

/** How the values of one attribute type compare in a DN. */
export interface NamingRule {
  /** Equal for each name of the type, and its OID. */
  typeKey: string;
  matching: Matching;
  matchKey(value: Uint8Array): string | Uint8Array;
}

export function textRule(typeKey: string, matching: 'caseIgnore' | 'caseExact'): NamingRule {
  const prepare = matching === 'caseIgnore' ? foldText : prepareText;
  const matchKey = (value: Uint8Array): string | Uint8Array => {
    const text = toExactText(value);
    return text === undefined ? value : prepare(text);
  };
  return { typeKey, matching, matchKey };
}

/** The types of RFC 4514 section 3, and two more that often name people. RFC 4519 and 4524 have them ignore case. */
const USUAL_TYPES = [
  'cn commonname 2.5.4.3',
  'sn surname 2.5.4.4',
  'c countryname 2.5.4.6',
  'l localityname 2.5.4.7',
  'st stateorprovincename 2.5.4.8',
  'street streetaddress 2.5.4.9',
  'o organizationname 2.5.4.10',
  'ou organizationalunitname 2.5.4.11',
  'uid userid 0.9.2342.19200300.100.1.1',
  'mail rfc822mailbox 0.9.2342.19200300.100.1.3',
  'dc domaincomponent 0.9.2342.19200300.100.1.25',
];

const USUAL_RULES = new Map(
  USUAL_TYPES.map((line) => line.split(' ')).flatMap((names) => {
    const rule = textRule(names[0] as string, 'caseIgnore');
    return names.map((name) => [name, rule] as const);
  }),
);

/** Where no schema tells. An unusual type keeps its case: to show one entry twice does less harm than to mix up two. */
export function assumedRule(type: string): NamingRule {
  const name = type.toLowerCase();
  return USUAL_RULES.get(name) ?? textRule(name, 'caseExact');
}
