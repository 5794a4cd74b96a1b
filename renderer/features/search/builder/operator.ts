import type { Filter } from '../../../../shared/model/filter';
import type { Edge, Subject } from './value-inputs';

/** What the user has entered for a condition. */
interface Operand extends Subject {
  text: string;
  /** The text as a value of the attribute. */
  bytes(edge?: Edge): Uint8Array;
  matchingRule: string;
  dnAttributes: boolean;
}

/** The fields that give a filter back. */
export type Reading = ({ text: string } | { value: Uint8Array; edge?: Edge }) & {
  matchingRule?: string;
  dnAttributes?: boolean;
};

export interface Operator {
  id: string;
  label: string;
  /** `value` is entered as the attribute's kind asks, and `text` as it is. */
  takes: 'nothing' | 'text' | 'value';
  /** A fixed list to choose the text from: the label of each. */
  choices?(subject: Subject): Record<string, string>;
  appliesTo?(subject: Subject): boolean;
  /** It can do without an attribute. */
  standsAlone?: boolean;
  write(operand: Operand): Filter;
  read(filter: Filter, subject: Subject): Reading | undefined;
}
