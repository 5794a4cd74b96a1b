import { toBytes, toText } from '../../../../shared/model/bytes';
import type { FilterStyle } from '../../../../shared/model/server-info';
import type { AttributeInfo } from '../../../../shared/schema/attribute-info';
import { codecFor } from '../../../../shared/values/codecs';
import { filetimeDate, formatFiletime } from '../../../../shared/values/filetime';
import { formatGeneralizedTime, parseGeneralizedTime } from '../../../../shared/values/generalized-time';
import { binaryCodec, textCodec } from '../../../../shared/values/standard-codecs';
import { fromWallClock, toWallClock } from '../../../../shared/values/time-zone';

/** The attribute that a condition is about. */
export interface Subject {
  attribute: string;
  info: AttributeInfo;
  style?: FilterStyle;
}

/** A day stands for a span of values, and a comparison takes one of its ends. */
export type Edge = 'start' | 'end';

/** How the value of a condition is entered. */
export interface ValueInput {
  id: string;
  control: 'text' | 'date' | 'dn';
  appliesTo(subject: Subject): boolean;
  hint?(subject: Subject): string | undefined;
  /** Throws an input error for text that is not of this kind. */
  write(text: string, subject: Subject, edge: Edge): Uint8Array;
  /** Undefined for a value that this input cannot show. A time at that edge of its day is shown as the day. */
  read(value: Uint8Array, subject: Subject, edge?: Edge): string | undefined;
}

const TIME_AT: Record<Edge, string> = { start: '00:00:00', end: '23:59:59' };

/** For a kind of value that holds a time. The text is in the chosen zone: `YYYY-MM-DD`, then `T` and the time if one is given. */
function dateInput(
  kind: string,
  toDate: (value: string) => Date | undefined,
  fromDate: (date: Date, subject: Subject) => string,
): ValueInput {
  return {
    id: `date:${kind}`,
    control: 'date',
    appliesTo: ({ info }) => codecFor(info).kind === kind,
    write: (text, subject, edge) =>
      toBytes(fromDate(fromWallClock(text.includes('T') ? text : `${text}T${TIME_AT[edge]}`), subject)),
    read(value, _, edge) {
      const date = toDate(toText(value));
      if (date?.getMilliseconds() !== 0) return undefined;
      const local = toWallClock(date);
      return edge ? local.replace(`T${TIME_AT[edge]}`, '') : local;
    },
  };
}

export const TEXT_INPUT: ValueInput = {
  id: 'text',
  control: 'text',
  appliesTo: () => true,
  write: toBytes,
  read(value) {
    const text = textCodec.format(value);
    return text === undefined || /\p{Cc}/u.test(text) ? undefined : text;
  },
};

/** The first that applies is offered; a filter is shown in the first that can hold its value. */
export const VALUE_INPUTS: readonly ValueInput[] = [
  dateInput(
    'time',
    (text) => parseGeneralizedTime(text)?.date,
    (date, { style }) => formatGeneralizedTime(date).replace('Z', `${style?.timeFraction ?? ''}Z`),
  ),
  dateInput('filetime', filetimeDate, formatFiletime),
  { ...TEXT_INPUT, id: 'dn', control: 'dn', appliesTo: ({ info }) => codecFor(info).kind === 'dn' },
  {
    id: 'codec',
    control: 'text',
    appliesTo: ({ info }) =>
      !info.secret && !['text', 'time', 'address'].includes(codecFor(info).kind) && !!codecFor(info).text,
    hint: ({ info }) => codecFor(info).text?.hint,
    write: (text, { info }) => codecFor(info).text?.write(text) ?? toBytes(text),
    read: (value, { info }) =>
      codecFor(info, value) === codecFor(info) ? codecFor(info).text?.read(value) : undefined,
  },
  TEXT_INPUT,
  { id: 'hex', control: 'text', appliesTo: () => true, ...binaryCodec.text, hint: () => binaryCodec.text.hint },
];
