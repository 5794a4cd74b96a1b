import { toBytes, toText } from '../../../../shared/model/bytes';
import { equalTo, type Filter } from '../../../../shared/model/filter';
import { flagsOf } from '../../../../shared/values/ad-flags';
import { codecFor } from '../../../../shared/values/codecs';
import { MAX_INT64 } from '../../../../shared/values/filetime';
import type { Operator } from './operator';
import type { Subject } from './value-inputs';

// MS-ADTS 3.1.1.3.4.4.
const BIT_AND = '1.2.840.113556.1.4.803';

function byRule(attribute: string, rule: string | undefined, value: Uint8Array): Filter {
  return { type: 'extensible', attribute, rule, dnAttributes: false, value };
}

function valueByRule(filter: Filter, rule: string): Uint8Array | undefined {
  return filter.type === 'extensible' && filter.rule === rule && !filter.dnAttributes ? filter.value : undefined;
}

/** A search never sees the bits that the server works out, so a test for one would silently find nothing. */
function flagChoices({ info }: Subject): Record<string, string> {
  const stored = flagsOf(info.typeKey)?.filter(({ computed }) => !computed) ?? [];
  return Object.fromEntries(stored.map(({ bit, name }) => [bit, name]));
}

export const AD_OPERATORS: readonly Operator[] = [
  {
    id: 'hasFlag',
    label: 'has the flag',
    takes: 'text',
    choices: flagChoices,
    appliesTo: ({ info }) => flagsOf(info.typeKey) !== undefined,
    write: ({ attribute, text }) => byRule(attribute, BIT_AND, toBytes(text)),
    read(filter, subject) {
      const value = valueByRule(filter, BIT_AND);
      return value && Object.hasOwn(flagChoices(subject), toText(value)) ? { text: toText(value) } : undefined;
    },
  },
  {
    id: 'inChain',
    label: 'is, nested too',
    takes: 'value',
    appliesTo: ({ style, info }) => style?.chainRule !== undefined && info.matching === 'dn',
    write: ({ attribute, bytes, style }) => byRule(attribute, style?.chainRule, bytes()),
    read(filter, { style }) {
      const value = style?.chainRule ? valueByRule(filter, style.chainRule) : undefined;
      return value && { value };
    },
  },
  {
    id: 'never',
    label: 'is never',
    takes: 'nothing',
    appliesTo: ({ info }) => codecFor(info).kind === 'filetime',
    write: ({ attribute }) => ({
      type: 'or',
      filters: [equalTo(attribute, '0'), equalTo(attribute, String(MAX_INT64))],
    }),
    // Read back from text, it is a group of its two conditions.
    read: () => undefined,
  },
];
