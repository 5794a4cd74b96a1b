import { inputError, toFailure } from '../../../../shared/model/failure';
import { type Filter, formatFilter } from '../../../../shared/model/filter';
import { parseFilter } from '../../../../shared/model/filter-parser';
import type { FilterStyle } from '../../../../shared/model/server-info';
import { isAttributeDescription } from '../../../../shared/schema/attribute-info';
import type { Schema } from '../../../../shared/schema/schema';
import type { Operator } from './operator';
import { EXTENSIBLE, OPERATORS, RAW_OPERATOR } from './operators';
import { type Subject, TEXT_INPUT, VALUE_INPUTS, type ValueInput } from './value-inputs';

export interface Directory {
  schema: Schema;
  style?: FilterStyle;
}

export interface Condition {
  key: number;
  attribute: string;
  negated: boolean;
  operator: Operator;
  input: ValueInput;
  text: string;
  matchingRule: string;
  dnAttributes: boolean;
  /** The filter that it was read from. It stands, byte for byte, until the condition is edited. */
  source?: Filter;
}

export interface Group {
  key: number;
  mode: 'all' | 'any' | 'none' | 'notAll';
  children: Part[];
}

export type Part = Condition | Group;

let lastKey = 0;

export const subjectOf = (attribute: string, { schema, style }: Directory): Subject => ({
  attribute,
  info: schema.describe(attribute),
  style,
});

export function newCondition(fields: Partial<Condition> = {}): Condition {
  const blank = { attribute: '', negated: false, text: '', matchingRule: '', dnAttributes: false };
  return { key: ++lastKey, ...blank, operator: OPERATORS[0] as Operator, input: TEXT_INPUT, ...fields };
}

export function newGroup(mode: Group['mode'] = 'all', children: Part[] = [newCondition()]): Group {
  return { key: ++lastKey, mode, children };
}

export function editCondition(condition: Condition, fields: Partial<Condition>, directory: Directory): Condition {
  const next = { ...condition, ...fields, source: undefined };
  if (
    next.attribute === condition.attribute &&
    next.operator.takes === condition.operator.takes &&
    !next.operator.choices
  )
    return next;
  const subject = subjectOf(next.attribute.trim(), directory);
  if (next.operator !== RAW_OPERATOR && next.operator.appliesTo?.(subject) === false)
    next.operator = OPERATORS[0] as Operator;
  const input = (next.operator.takes === 'value' && VALUE_INPUTS.find((one) => one.appliesTo(subject))) || TEXT_INPUT;
  const choices = next.operator.choices?.(subject);
  const fits = choices
    ? Object.hasOwn(choices, next.text)
    : (input.control === 'date') === (next.input.control === 'date');
  return { ...next, input, text: fits ? next.text : '' };
}

function writeCondition(condition: Condition, directory: Directory): Filter | undefined {
  const { operator, input, text, dnAttributes, source } = condition;
  if (source) return source;
  const attribute = condition.attribute.trim();
  const matchingRule = operator.id === EXTENSIBLE ? condition.matchingRule.trim() : '';
  const lacksTarget = !attribute && !(operator.standsAlone && (matchingRule || operator.id !== EXTENSIBLE));
  if (lacksTarget || (operator.takes !== 'nothing' && !text)) return undefined;
  if (attribute && !isAttributeDescription(attribute)) throw inputError('This is not an attribute name.');
  if (matchingRule && (!isAttributeDescription(matchingRule) || matchingRule.includes(';')))
    throw inputError('This is not the name of a matching rule.');
  const subject = subjectOf(attribute, directory);
  const bytes = (edge: 'start' | 'end' = 'start'): Uint8Array => input.write(text, subject, edge);
  return operator.write({ ...subject, text, matchingRule, dnAttributes, bytes });
}

/** A condition that is unfinished gives nothing, and one that is wrong says why. */
export function checkCondition(condition: Condition, directory: Directory): { filter?: Filter; problem?: string } {
  try {
    const filter = writeCondition(condition, directory);
    return { filter: filter && condition.negated ? { type: 'not', filter } : filter };
  } catch (error) {
    return { problem: toFailure(error).message };
  }
}

function toFilter(part: Part, directory: Directory, isRoot = false): Filter | undefined {
  if (!('children' in part)) return checkCondition(part, directory).filter;
  const filters = part.children.flatMap((child) => toFilter(child, directory) ?? []);
  if (filters.length === 0) return undefined;
  const type = part.mode === 'all' || part.mode === 'notAll' ? 'and' : 'or';
  const filter: Filter = isRoot && filters.length === 1 ? (filters[0] as Filter) : { type, filters };
  return part.mode === 'none' || part.mode === 'notAll' ? { type: 'not', filter } : filter;
}

export function groupToText(root: Group, directory: Directory): string {
  const filter = toFilter(root, directory, true);
  return filter ? formatFilter(filter) : '';
}

function readCondition(filter: Filter, directory: Directory): Condition {
  const attribute = ('attribute' in filter && filter.attribute) || '';
  const subject = subjectOf(attribute, directory);
  for (const operator of OPERATORS) {
    const reading = operator.appliesTo?.(subject) === false ? undefined : operator.read(filter, subject);
    if (!reading) continue;
    const { matchingRule = '', dnAttributes = false } = reading;
    const fields = { attribute, operator, matchingRule, dnAttributes, source: filter };
    if ('text' in reading) return newCondition({ ...fields, text: reading.text });
    for (const input of VALUE_INPUTS) {
      const text = input.appliesTo(subject) && input.read(reading.value, subject, reading.edge);
      if (text) return newCondition({ ...fields, input, text });
    }
  }
  return newCondition({ operator: RAW_OPERATOR, text: formatFilter(filter), source: filter });
}

function toPart(filter: Filter, directory: Directory): Part {
  if ('filters' in filter && filter.filters.length > 0) {
    const children = filter.filters.map((child) => toPart(child, directory));
    return newGroup(filter.type === 'and' ? 'all' : 'any', children);
  }
  if (filter.type !== 'not') return readCondition(filter, directory);
  const inner = toPart(filter.filter, directory);
  if (filter.filter.type === 'not') return newGroup('none', [inner]);
  return 'children' in inner
    ? { ...inner, mode: inner.mode === 'all' ? 'notAll' : 'none' }
    : { ...inner, negated: true };
}

/** Throws if the text is not a filter. */
export function groupFromText(text: string, directory: Directory): Group {
  if (!text.trim()) return newGroup();
  const part = toPart(parseFilter(text), directory);
  return 'children' in part ? part : newGroup('all', [part]);
}
