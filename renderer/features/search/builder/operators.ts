import { bytesEqual, toBytes } from '../../../../shared/model/bytes';
import { type ComparisonType, equalTo, type Filter, formatFilter } from '../../../../shared/model/filter';
import { parseFilter } from '../../../../shared/model/filter-parser';
import { AD_OPERATORS } from './ad-operators';
import type { Operator } from './operator';
import { type Edge, TEXT_INPUT } from './value-inputs';

function comparison(type: ComparisonType, label: string, edge: Edge = 'start'): Operator {
  return {
    id: type,
    label,
    takes: 'value',
    write: ({ attribute, bytes }) => ({ type, attribute, value: bytes(edge) }),
    read: (filter) => (filter.type === type ? { value: filter.value, edge } : undefined),
  };
}

/** `parts` are what stands between the wildcards. */
function fromParts(attribute: string, parts: string[]): Filter {
  if (parts.length === 1) return equalTo(attribute, parts.join(''));
  if (!parts.some(Boolean)) return { type: 'present', attribute };
  const [initial, final] = [parts[0], parts.at(-1)].map((part) => (part ? toBytes(part) : undefined));
  return { type: 'substrings', attribute, initial, any: parts.slice(1, -1).filter(Boolean).map(toBytes), final };
}

/** It reads a filter only if the text, split again, gives the very same parts. */
function pattern(
  id: string,
  label: string,
  split: (text: string) => string[],
  join: (parts: string[]) => string,
): Operator {
  return {
    id,
    label,
    takes: 'text',
    write: ({ attribute, text }) => fromParts(attribute, split(text)),
    read(filter, subject) {
      if (filter.type !== 'substrings') return undefined;
      const values = [filter.initial, ...filter.any, filter.final];
      const text = join(values.map((value) => (value && TEXT_INPUT.read(value, subject, 'start')) ?? ''));
      return formatFilter(fromParts(filter.attribute, split(text))) === formatFilter(filter) ? { text } : undefined;
    },
  };
}

const glued = (parts: string[]): string => parts.join('');

export const EXTENSIBLE = 'extensible';

/** Holds whatever no other operator can show, so that nothing of a typed filter is lost. */
export const RAW_OPERATOR: Operator = {
  id: 'raw',
  label: 'filter text',
  takes: 'text',
  standsAlone: true,
  appliesTo: () => false,
  write: ({ text }) => parseFilter(text),
  read: (filter) => ({ text: formatFilter(filter) }),
};

/** In the order of the menu. A filter is shown with the first operator that reads it. */
export const OPERATORS: readonly Operator[] = [
  {
    ...comparison('equal', 'is'),
    write({ attribute, bytes }) {
      const [start, end] = [bytes('start'), bytes('end')];
      if (bytesEqual(start, end)) return equalTo(attribute, start);
      const filters: Filter[] = [
        { type: 'greaterOrEqual', attribute, value: start },
        { type: 'lessOrEqual', attribute, value: end },
      ];
      return { type: 'and', filters };
    },
    // Midnight must keep its time of day, or it would be written back as the whole day.
    read: (filter) => (filter.type === 'equal' ? { value: filter.value } : undefined),
  },
  comparison('greaterOrEqual', 'at least'),
  comparison('lessOrEqual', 'at most', 'end'),
  pattern('contains', 'contains', (text) => ['', text, ''], glued),
  pattern('startsWith', 'starts with', (text) => [text, ''], glued),
  pattern('endsWith', 'ends with', (text) => ['', text], glued),
  pattern(
    'words',
    'contains words',
    (text) => ['', ...text.split(/\s+/), ''],
    (parts) => parts.slice(1, -1).join(' '),
  ),
  pattern(
    'like',
    'like (with *)',
    (text) => text.split('*'),
    (parts) => parts.join('*'),
  ),
  comparison('approx', 'sounds like'),
  {
    id: 'present',
    label: 'is present',
    takes: 'nothing',
    write: ({ attribute }) => ({ type: 'present', attribute }),
    read: (filter) => (filter.type === 'present' ? { text: '' } : undefined),
  },
  ...AD_OPERATORS,
  {
    id: EXTENSIBLE,
    label: 'extensible match',
    takes: 'value',
    standsAlone: true,
    write: ({ attribute, matchingRule, dnAttributes, bytes }) => ({
      type: 'extensible',
      attribute: attribute || undefined,
      rule: matchingRule || undefined,
      dnAttributes,
      value: bytes(),
    }),
    read: (filter) =>
      filter.type === 'extensible'
        ? { value: filter.value, matchingRule: filter.rule ?? '', dnAttributes: filter.dnAttributes }
        : undefined,
  },
  RAW_OPERATOR,
];
