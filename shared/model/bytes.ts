const encoder = new TextEncoder();
// `ignoreBOM` keeps a leading U+FEFF in the text; without it, reading and writing a value would change it.
const lenientDecoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });

const CALL_ARGUMENT_LIMIT = 8192;
const SHORT_TEXT = 64;
const ASCII = /^\p{ASCII}*$/u;

export function toBytes(text: string): Uint8Array {
  // For short text, the call of the encoder costs far more than the work.
  return text.length <= SHORT_TEXT && ASCII.test(text) ? fromByteKey(text) : encoder.encode(text);
}

/** For display only: bytes that are not UTF-8 become U+FFFD. */
export function toText(bytes: Uint8Array): string {
  return lenientDecoder.decode(bytes);
}

/** The text that encodes back to exactly these bytes, if there is one. */
export function toExactText(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** One character per byte: a lossless key for maps and sets. */
export function byteKey(bytes: Uint8Array): string {
  if (bytes.length <= CALL_ARGUMENT_LIMIT) return Reflect.apply(String.fromCharCode, null, bytes);
  let key = '';
  for (let start = 0; start < bytes.length; start += CALL_ARGUMENT_LIMIT) {
    key += byteKey(bytes.subarray(start, start + CALL_ARGUMENT_LIMIT));
  }
  return key;
}

function fromByteKey(key: string): Uint8Array {
  const bytes = new Uint8Array(key.length);
  for (let index = 0; index < key.length; index++) bytes[index] = key.charCodeAt(index);
  return bytes;
}

export function bytesEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a === b || (a.length === b.length && a.every((byte, index) => byte === b[index]));
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function toHex(bytes: Uint8Array, separator = ''): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(separator);
}

/** A backslash before each byte's two digits, as DNs and filters have it (RFC 4514 and 4515). */
export function hexEscape(bytes: Uint8Array): string {
  return `\\${toHex(bytes, '\\')}`;
}

export function fromHex(hex: string): Uint8Array | undefined {
  if (hex.length % 2 !== 0 || /[^0-9a-f]/i.test(hex)) return undefined;
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(byteKey(bytes));
}

export function fromBase64(base64: string): Uint8Array | undefined {
  try {
    return fromByteKey(atob(base64));
  } catch {
    return undefined;
  }
}

/** A value of its own. A view of the message would take the whole message along when it crosses IPC. */
export const detached = (value: Uint8Array): Uint8Array => new Uint8Array(value);
