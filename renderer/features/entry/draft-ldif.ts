import { parseLdif } from '../../../shared/ldif/reader';
import { ldifComment, ldifLine, MASK, readableText } from '../../../shared/ldif/writer';
import { byteKey, bytesEqual, toBytes } from '../../../shared/model/bytes';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { inputError, LarchError } from '../../../shared/model/failure';
import { splitPosition } from '../../../shared/model/ordered-values';
import { plural } from '../../../shared/model/wording';
import {
  emptyAttribute,
  liveValues,
  newValue,
  readValue,
  valuesAsRead,
  withAttribute,
} from '../../directory/drafts/draft';
import { isReordered, markMoves } from '../../directory/drafts/draft-order';
import type { Draft, DraftAttribute, DraftValue } from '../../directory/drafts/draft-shape';
import type { Loaded } from '../../directory/drafts/store';

/** Why an attribute is not in the text. Editing the text leaves these as they are. */
function whyLeftOut({ info, large }: DraftAttribute): string | undefined {
  if (info.secret) return 'is secret';
  if (info.readOnly) return 'is set by the server';
  return large ? 'has too many values' : undefined;
}

/** Text stays readable; anything that an editor could change unseen is base64. */
function readableLine(name: string, value: Uint8Array, binary: boolean): string {
  const text = binary ? undefined : readableText(value);
  return text ? `${name}: ${text}\n` : ldifLine(name, value);
}

function linesOf(attribute: DraftAttribute): string {
  const { description, info, large, total } = attribute;
  const values = liveValues(attribute);
  if (info.readOnly) return '';
  if (large) return ldifComment(`${description}: ${plural(total, 'value')}, edited under Attributes`);
  if (info.secret) return values.length ? ldifComment(`${description}: ${MASK} (edited under Attributes)`) : '';
  const note = info.ordering === 'values' ? ldifComment(`${description} is ordered: its lines give the positions`) : '';
  return note + values.map((value) => readableLine(description, value, info.binary)).join('');
}

export function draftToLdif({ view, draft }: Loaded): string {
  return readableLine('dn', toBytes(view.dn), false) + draft.map(linesOf).join('');
}

/** Rows for `values`, tied to the values as read where they are the same, or take the place of one. */
function rowsFor(attribute: DraftAttribute, values: readonly Uint8Array[]): DraftValue[] {
  const asRead = valuesAsRead(attribute).map(readValue);
  const unclaimed = new Map<string, DraftValue[]>();
  for (const row of asRead) unclaimed.set(byteKey(row.value), [...(unclaimed.get(byteKey(row.value)) ?? []), row]);
  const same = values.map((value) => unclaimed.get(byteKey(value))?.shift());
  const gone = new Map([...unclaimed.values()].flat().map((row) => [row.id, row]));
  let previous = -1;
  let rows = values.map((value, at): DraftValue => {
    const row = same[at] ?? gone.get(previous + 1);
    if (!row) return newValue(value);
    gone.delete(row.id);
    previous = row.id;
    return same[at] ?? { ...row, value };
  });
  for (const row of [...gone.values()].sort((a, b) => a.id - b.id))
    rows.splice(rows.findIndex(({ id, original }) => original && id === row.id - 1) + 1, 0, { ...row, removed: true });
  rows = markMoves(rows);
  // In an attribute without an order, the line on which a new value was typed asks for nothing.
  const keepsPlaces = attribute.info.ordering === 'values' || isReordered(attribute) || rows.some(({ moved }) => moved);
  return keepsPlaces ? rows : [...rows.filter(({ original }) => original), ...rows.filter(({ original }) => !original)];
}

function readOneEntry(text: string): SerializedEntry {
  const items = parseLdif(text);
  for (const item of items) if (item.kind === 'error') throw new LarchError(item.failure);
  const [first, second] = items;
  if (second) throw inputError(`Line ${second.line}: a second entry starts here, and this text is for one.`);
  if (first?.kind !== 'entry') throw inputError('Write the entry as it should be: its "dn:" line, then its values.');
  return first.entry;
}

/** The draft that the text stands for. Attributes whose lines say what the draft has are left as they are. */
export function draftFromLdif({ view, schema, draft }: Loaded, text: string): Draft {
  const { dn, attributes } = readOneEntry(text);
  if (schema.dnKey(dn) !== schema.dnKey(view.dn))
    throw inputError('The DN cannot be changed here.', 'Use Rename or Move for that.');
  const typed = Entry.from(
    {
      dn,
      // Positions count only where every line has one, as in text pasted from another tool.
      attributes: attributes.map(({ description, values }) => {
        const parts = schema.describe(description).ordering === 'values' ? values.map(splitPosition) : [];
        const isMixed = parts.some(({ position }) => position === undefined);
        return { description, values: isMixed ? parts.map(({ content }) => content) : values };
      }),
    },
    schema,
  );
  const added = typed.attributes
    .filter(({ info }) => !draft.some((attribute) => attribute.info.key === info.key))
    .map(({ description }) => emptyAttribute(description, schema));

  return [...draft, ...added].reduce((result, attribute) => {
    const { description, info } = attribute;
    const values = typed.get(description)?.values ?? [];
    const reason = whyLeftOut(attribute);
    if (reason && values.length > 0)
      throw inputError(`${description} ${reason}, so it cannot be edited as LDIF.`, 'Take its lines out.');
    const live = liveValues(attribute);
    const isSame =
      live.length === values.length && live.every((value, at) => bytesEqual(value, values[at] as Uint8Array));
    if (reason || isSame) return result;
    if (info.ordering !== 'values' && new Set(values.map(info.matchKey)).size < values.length)
      throw inputError(`${description} has the same value twice.`);
    return withAttribute(result, { ...attribute, values: rowsFor(attribute, values) });
  }, draft);
}
