import { toBytes, toExactText } from '../../../shared/model/bytes';
import { escapeDnValue } from '../../../shared/model/dn';
import type { Entry } from '../../../shared/model/entry';
import { inputError } from '../../../shared/model/failure';
import { holdsDns } from '../../../shared/model/matching';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';
import { codecFor } from '../../../shared/values/codecs';

const REFERENCE = /\{\{|\{([a-z][\w-]*(?:;[\w-]+)*)\}/gi;
const OWN_DN = 'dn';

/** What the user typed for a value, as bytes. */
export function typedValue(info: AttributeInfo, text: string): Uint8Array {
  return (info.secret ? undefined : codecFor(info).text?.write(text)) ?? toBytes(text);
}

function typedText(info: AttributeInfo, value: Uint8Array): string | undefined {
  const text = toExactText(value);
  return text && (codecFor(info, value).text?.read(value) ?? text);
}

/** A value such as `{uid}@example.com`. `{dn}` is the entry's name, and `{{` is a brace. */
export class ValueTemplate {
  /** The attributes that it refers to. */
  readonly references: string[];

  constructor(
    private readonly text: string,
    private readonly target: AttributeInfo,
    schema: Schema,
  ) {
    // A password is taken as typed: it may begin with a scheme such as {SSHA}.
    const names = target.secret ? [] : [...text.matchAll(REFERENCE)].flatMap(([, name]) => name ?? []);
    this.references = names.filter((name) => name.toLowerCase() !== OWN_DN);
    for (const name of this.references) {
      const { type, secret, binary } = schema.describe(name);
      if (!type) throw inputError(`{${name}} is not an attribute of this server.`, 'Write {{ for a plain brace.');
      if (secret || binary) throw inputError(`{${name}} cannot be used in a value: it is secret or binary.`);
    }
  }

  /** Undefined if the entry lacks an attribute that is referred to. */
  fill(entry: Entry): Uint8Array | undefined {
    if (this.target.secret) return typedValue(this.target, this.text);
    let complete = true;
    const text = this.text.replace(REFERENCE, (whole, name?: string) => {
      if (!name) return '{';
      if (name.toLowerCase() === OWN_DN) return entry.dn;
      const source = entry.get(name);
      const value = source?.values[0] && typedText(source.info, source.values[0]);
      if (!source || value === undefined) complete = false;
      else if (holdsDns(this.target) && !holdsDns(source.info) && whole !== this.text) return escapeDnValue(value);
      return value ?? '';
    });
    return complete ? typedValue(this.target, text) : undefined;
  }
}
