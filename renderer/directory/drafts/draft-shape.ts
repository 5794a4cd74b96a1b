import type { AttributeInfo } from '../../../shared/schema/attribute-info';

// The user's edits to one entry. A draft is never changed in place: each edit gives a new one.

export interface DraftValue {
  /** The index as read, or a negative number for a new value. */
  id: number;
  value: Uint8Array;
  /** As read. A new value has none. */
  original?: Uint8Array;
  removed?: boolean;
  /** Out of the order in which the values were read. */
  moved?: boolean;
}

export interface DraftAttribute {
  description: string;
  info: AttributeInfo;
  /** For a large attribute, only the values that were touched: the rest stay in main. */
  values: readonly DraftValue[];
  large: boolean;
  /** How many values were read. */
  total: number;
}

export type Draft = readonly DraftAttribute[];
