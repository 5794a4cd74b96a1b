import { createHash } from 'node:crypto';
import type { ShownValues, ValueConflict } from '../../../shared/ipc/plan';
import { identityKey } from '../../../shared/model/diff';
import { shortened } from '../../../shared/model/wording';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { displayText } from '../../../shared/values/display';
import type { Values } from '../entries/attribute-change';

const SHOWN_VALUES = 200;
const LONGEST_TEXT = 500;

export interface Versions {
  base: Values;
  theirs: Values;
  mine: Values;
  both?: Values;
}

/** Lays the versions of an attribute side by side, marking in each what the base lacks. */
export function valueConflict(description: string, info: AttributeInfo, versions: Versions): ValueConflict {
  const key = identityKey(info);
  const inBase = new Set(versions.base.map(key));
  const text = (value: Uint8Array): string => shortened(displayText(info, value), LONGEST_TEXT);
  const shown = (values: Values): ShownValues => ({
    total: values.length,
    values: values.slice(0, SHOWN_VALUES).map((value) => ({ text: text(value), differs: !inBase.has(key(value)) })),
  });
  const hash = createHash('sha256').update(info.key);
  for (const value of versions.theirs) hash.update(`\0${value.length}\0`).update(value);
  return {
    description,
    base: shown(versions.base),
    theirs: shown(versions.theirs),
    mine: shown(versions.mine),
    both: versions.both && shown(versions.both),
    digest: hash.digest('hex'),
  };
}
