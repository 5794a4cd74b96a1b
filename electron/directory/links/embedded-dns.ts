import { toText } from '../../../shared/model/bytes';
import { parseDn } from '../../../shared/model/dn';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { RULE_ATTRIBUTES } from '../../dialects/rule-attributes';

// DNs inside LDAP URLs, access rules and filters. These may hold wildcards and macros, so only their end is looked for.

/** Without a host: one that names a host speaks of another server's entries. */
const LOCAL_URL = /^ldap[si]?:\/\/\//i;
/** Needs no escape in a filter, a rule or a regular expression. */
const PLAIN = /^[\p{L}\p{N} =,.@_-]+$/u;
const SPACES = '(?: |%20){0,8}';
const COMMA = `${SPACES}(?:,|%2C)${SPACES}`;

const hexOf = (character: string, mark: string): string =>
  [...Buffer.from(character)].map((byte) => mark + byte.toString(16).padStart(2, '0')).join('');

/** Each character as it is, escaped as in a DN, or escaped as in a URL. */
function spellings(text: string): string {
  const spelled = (character: string): string =>
    /[a-z0-9]/i.test(character)
      ? character
      : `(?:(?:\\\\|%5C)?(?:\\u{${character.codePointAt(0)?.toString(16)}}|${hexOf(character, '%')})|${hexOf(character, '(?:\\\\|%5C)')})`;
  return [...text].map(spelled).join('');
}

function patternOf(dn: string, withBelow: boolean): RegExp {
  const rdns = parseDn(dn).map(({ avas }) =>
    avas
      .map(({ type, value }) => `${spellings(type)}${SPACES}(?:=|%3D)${SPACES}${spellings(toText(value))}`)
      .join('(?:\\+|%2B)'),
  );
  const start = `(?<=^|[\\s,/"'=:(\\[#}^]|%2C|%20|%3D)${withBelow ? '' : `(?<!${COMMA})`}`;
  const end = `(?=$|[\\s"'?)\\]$;|#]|%29)(?!${COMMA})`;
  return new RegExp(start + rdns.join(COMMA) + end, 'giu');
}

export const embedsDns = ({ typeKey }: AttributeInfo, text: string): boolean =>
  RULE_ATTRIBUTES.has(typeKey) || LOCAL_URL.test(text);

export interface TextMover {
  /** Whether the text names the old place. */
  mentions(text: string): boolean;
  /** Undefined where the new DN cannot be written safely. */
  move(text: string): string | undefined;
}

/** `withBelow`: the DNs below `from` move too. */
export function textMover(from: string, to: string, withBelow = true): TextMover {
  const pattern = patternOf(from, withBelow);
  const spelledAt = (text: string, at: number): string | undefined => {
    const before = text.slice(0, at);
    if (LOCAL_URL.test(text)) {
      const inFilter = before.includes('?') ? to.replace(/[\\()*]/g, (character) => hexOf(character, '\\')) : to;
      return encodeURI(inFilter).replace(/[?#]/g, encodeURIComponent);
    }
    const isEnclosed = before.split('"').length % 2 === 0 || /^[([]/.test(text);
    return PLAIN.test(to) && (isEnclosed || !to.includes(' ')) ? to : undefined;
  };
  return {
    mentions: (text) => from !== '' && text.search(pattern) >= 0,
    move(text) {
      const isSafe =
        to !== '' && [...text.matchAll(pattern)].every(({ index }) => spelledAt(text, index) !== undefined);
      return isSafe ? text.replace(pattern, (old, at: number) => spelledAt(text, at) ?? old) : undefined;
    },
  };
}
