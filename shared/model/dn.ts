import { concatBytes, fromHex, hexEscape, toBytes, toExactText, toHex } from './bytes';
import { syntaxError } from './failure';

/** One `type=value` of an RDN. */
export interface Ava {
  type: string;
  value: Uint8Array;
  /** The value was written as `#` and the hex of its BER encoding (RFC 4514 section 2.4). */
  ber?: true;
}

export interface Rdn {
  avas: Ava[];
  /** Where the RDN stands in the parsed text, so that parts of a DN keep the server's spelling. */
  start: number;
  end: number;
}

export const MAX_DN_DEPTH = 256;

const TYPE = /(?:oid\.(?=\d))?([a-z][a-z0-9_-]*|\d+(?:\.\d+)+)/iy;
const BER_VALUE = /#([0-9a-f]*)/iy;
const PLAIN_RUN = /[^\\,;+"<>\0]+/y;
const QUOTED_RUN = /[^\\"]+/y;
const PLAIN_DN = /^[a-z]+=[\w .@-]+(?:,[a-z]+=[\w .@-]+){0,15}$/i;
const ESCAPABLE = ' "#+,;<=>\\';

class DnParser {
  private position = 0;

  constructor(private readonly text: string) {}

  parse(): Rdn[] {
    const rdns: Rdn[] = [];
    this.skipSpaces();
    if (this.position === this.text.length) return rdns;
    do {
      if (rdns.length === MAX_DN_DEPTH) this.fail(`more than ${MAX_DN_DEPTH} levels deep`);
      rdns.push(this.rdn());
    } while (this.take(',') || this.take(';'));
    if (this.position < this.text.length) this.fail(`"${this.text[this.position]}" needs a backslash before it`);
    return rdns;
  }

  private rdn(): Rdn {
    this.skipSpaces();
    const start = this.position;
    const avas: Ava[] = [];
    do avas.push(this.ava());
    while (this.take('+'));
    return { avas, start, end: this.position };
  }

  private ava(): Ava {
    this.skipSpaces();
    const type = this.match(TYPE)?.[1] ?? this.fail('expected an attribute name');
    this.skipSpaces();
    if (!this.take('=')) this.fail(`expected "=" after "${type}"`);
    this.skipSpaces();
    const ava = this.value(type);
    this.skipSpaces();
    return ava;
  }

  private value(type: string): Ava {
    const hex = this.match(BER_VALUE)?.[1];
    if (hex !== undefined) {
      const value = (hex && fromHex(hex)) || this.fail('expected pairs of hex digits after "#"');
      return { type, value, ber: true };
    }
    const quoted = this.take('"');
    const parts: Uint8Array[] = [];
    for (;;) {
      const run = this.match(quoted ? QUOTED_RUN : PLAIN_RUN)?.[0] ?? '';
      if (!this.take('\\')) {
        parts.push(toBytes(quoted ? run : withoutTrailingSpaces(run)));
        break;
      }
      parts.push(toBytes(run), this.escaped());
    }
    if (quoted && !this.take('"')) this.fail('the closing quote is missing');
    return { type, value: concatBytes(parts) };
  }

  private escaped(): Uint8Array {
    const pair = fromHex(this.text.slice(this.position, this.position + 2));
    if (pair?.length) {
      this.position += 2;
      return pair;
    }
    const character = this.text[this.position];
    if (!character || !ESCAPABLE.includes(character)) this.fail('expected a special character or two hex digits');
    this.position++;
    return toBytes(character);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  private take(character: string): boolean {
    if (this.text[this.position] !== character) return false;
    this.position++;
    return true;
  }

  private skipSpaces(): void {
    while (this.text[this.position] === ' ') this.position++;
  }

  private fail(problem: string): never {
    throw syntaxError('DN', problem, this.position);
  }
}

function withoutTrailingSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

/** Reads RFC 4514, and the spaces, quotes, semicolons and `OID.` prefixes of RFC 1779. The leaf comes first. */
export function parseDn(text: string): Rdn[] {
  return new DnParser(text).parse();
}

/** Throws what `parseDn` would. Most DNs pass without the cost of being taken apart. */
export function checkDn(text: string): void {
  if (!PLAIN_DN.test(text)) parseDn(text);
}

export function tryParseDn(text: string): Rdn[] | undefined {
  try {
    return parseDn(text);
  } catch {
    return undefined;
  }
}

export function escapeDnValue(value: Uint8Array | string): string {
  const text = typeof value === 'string' ? value : toExactText(value);
  if (text === undefined) return hexEscape(value as Uint8Array);
  return text.replace(/["+,;<>\\]|^[ #]| $/g, '\\$&').replace(/\p{Cc}/gu, (control) => hexEscape(toBytes(control)));
}

export function formatRdn(avas: readonly Ava[]): string {
  return avas.map(({ type, value, ber }) => `${type}=${ber ? `#${toHex(value)}` : escapeDnValue(value)}`).join('+');
}

export function formatDn(rdns: readonly Pick<Rdn, 'avas'>[]): string {
  return rdns.map((rdn) => formatRdn(rdn.avas)).join(',');
}
