import { byteKey, toBase64, toBytes, toExactText, toText } from '../model/bytes';
import type { SerializedAttribute, SerializedEntry } from '../model/entry';
import { visibleText } from '../model/hidden-characters';
import type { ChangeRecord, Control } from '../model/modification';
import { formatSize } from '../model/wording';
import { isSecretAttribute } from '../schema/attribute-info';
import { holdsCredentials, MASK, maskCredentials } from '../values/credentials';

// RFC 2849. Each function gives the text of one record with its closing blank line, so a caller streams
// any number of records by writing them as they come.

export interface LdifOptions {
  /** Column at which lines are folded; 0 for never. */
  foldAt?: number;
  /** For people to read, not to load: text stays text, long binary values are summed up and secrets are masked. */
  forDisplay?: boolean;
}

export const LDIF_HEADER = 'version: 1\n\n';
export { MASK };
export const DEFAULT_FOLD = 76;

const LONGEST_SHOWN_BINARY = 96;
const UNSAFE = /[^ -~]|^[ :<]| $/;
const UNSAFE_FOR_DISPLAY = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]|^[ :<]| $/u;
const NOT_TEXT = /[^\P{Cc}\t\r\n]/u;
const INVISIBLE = /[\p{Cf}\p{Zl}\p{Zp}]/gu;

function fold(line: string, width: number): string {
  if (width < 2 || line.length <= width) return `${line}\n`;
  let folded = `${line.slice(0, width)}\n`;
  for (let start = width; start < line.length; start += width - 1)
    folded += ` ${line.slice(start, start + width - 1)}\n`;
  return folded;
}

function valueSpec(value: Uint8Array): string {
  const text = byteKey(value);
  return UNSAFE.test(text) ? `:: ${btoa(text)}` : text ? `: ${text}` : ':';
}

/** The value as text, if a line can show it whole and plainly. */
export function readableText(value: Uint8Array): string | undefined {
  const text = toExactText(value);
  return text === undefined || UNSAFE_FOR_DISPLAY.test(text) ? undefined : text;
}

/** Line breaks, spaces at either end and invisible characters can all be seen in this form. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(INVISIBLE, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

function displaySpec(name: string, stored: Uint8Array): string {
  if (isSecretAttribute(name)) return `: ${MASK}`;
  // Masked before any base64, which would hide the password from nobody.
  const value = holdsCredentials(name, stored) ? toBytes(maskCredentials(toText(stored))) : stored;
  const text = readableText(value);
  if (text !== undefined) return text ? `: ${text}` : ':';
  const lines = toExactText(value);
  if (lines !== undefined && !NOT_TEXT.test(lines)) return `:: ${quoted(lines)}`;
  return value.length > LONGEST_SHOWN_BINARY ? `:: (${formatSize(value.length)})` : `:: ${toBase64(value)}`;
}

export function ldifLine(name: string, value: Uint8Array | string, options: LdifOptions = {}): string {
  if (typeof value === 'string' && value && !options.forDisplay && !UNSAFE.test(value))
    return fold(`${name}: ${value}`, options.foldAt ?? DEFAULT_FOLD);
  const bytes = typeof value === 'string' ? toBytes(value) : value;
  if (options.forDisplay) return `${name}${displaySpec(name, bytes)}\n`;
  return fold(name + valueSpec(bytes), options.foldAt ?? DEFAULT_FOLD);
}

export function ldifComment(text: string): string {
  return `${text
    .split(/\r\n|[\r\n]/)
    .map((line) => `# ${visibleText(line)}`)
    .join('\n')}\n`;
}

function attributeLines(attributes: readonly SerializedAttribute[], options: LdifOptions): string {
  let lines = '';
  for (const { description, values } of attributes) {
    for (const value of values) lines += ldifLine(description, value, options);
  }
  return lines;
}

export function entryToLdif({ dn, attributes }: SerializedEntry, options: LdifOptions = {}): string {
  return `${ldifLine('dn', dn, options)}${attributeLines(attributes, options)}\n`;
}

function controlLine({ oid, critical, value }: Control, options: LdifOptions): string {
  const line = `control: ${oid} ${critical}${value ? valueSpec(value) : ''}`;
  return fold(line, options.forDisplay ? 0 : (options.foldAt ?? DEFAULT_FOLD));
}

function changeBody(record: ChangeRecord, options: LdifOptions): string {
  switch (record.type) {
    case 'add':
      return attributeLines(record.attributes, options);
    case 'delete':
      return '';
    case 'modify':
      return record.modifications
        .map(
          ({ operation, attribute }) =>
            `${operation}: ${attribute.description}\n${attributeLines([attribute], options)}-\n`,
        )
        .join('');
    case 'moddn': {
      const superior = record.newSuperior === undefined ? '' : ldifLine('newsuperior', record.newSuperior, options);
      return `${ldifLine('newrdn', record.newRdn, options)}deleteoldrdn: ${Number(record.deleteOldRdn)}\n${superior}`;
    }
  }
}

export function changeToLdif(record: ChangeRecord, options: LdifOptions = {}): string {
  const controls = (record.controls ?? []).map((control) => controlLine(control, options)).join('');
  return `${ldifLine('dn', record.dn, options)}${controls}changetype: ${record.type}\n${changeBody(record, options)}\n`;
}
