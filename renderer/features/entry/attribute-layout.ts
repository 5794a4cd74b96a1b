import { toText } from '../../../shared/model/bytes';
import { type Ava, tryParseDn } from '../../../shared/model/dn';
import { looseText } from '../../../shared/model/text-folding';
import { displayText } from '../../../shared/values/display';
import { emptyAttribute, liveValues } from '../../directory/drafts/draft';
import type { DraftAttribute } from '../../directory/drafts/draft-shape';
import type { Loaded } from '../../directory/drafts/store';
import { problemsOf } from './draft-problems';

export interface AttributeLayout {
  user: DraftAttribute[];
  operational: DraftAttribute[];
  /** Type keys. */
  required: Set<string>;
  allowed: Set<string>;
  namesEntry(attribute: DraftAttribute, value: Uint8Array): boolean;
}

function matches({ description, info, values, large }: DraftAttribute, text: string): boolean {
  return (
    looseText(description).includes(text) ||
    (!large && values.some(({ value }) => looseText(displayText(info, value)).includes(text)))
  );
}

/** Object classes first, then what names the entry, then the rest by name. */
export function layOut(loaded: Loaded, filter: string): AttributeLayout {
  const { view, schema, draft } = loaded;
  const naming: Ava[] = tryParseDn(view.dn)?.[0]?.avas ?? [];
  const namingValues = ({ info }: DraftAttribute): Ava[] =>
    naming.filter(({ type }) => schema.describe(type).key === info.key);
  const classes = draft.filter(({ info }) => info.key === 'objectclass').flatMap(liveValues);
  const { must, may } = schema.attributesOf(classes.map(toText));
  const rank = (attribute: DraftAttribute): number => {
    if (attribute.info.key === 'objectclass') return 0;
    if (namingValues(attribute).length > 0) return 1;
    return ['cn', 'sn'].includes(attribute.info.typeKey) ? 2 : 3;
  };
  const text = looseText(filter.trim());
  const missing = problemsOf(loaded)
    .filter(({ kind }) => kind === 'missing')
    .map(({ description }) => emptyAttribute(description, schema))
    .filter(({ info }) => !draft.some((attribute) => attribute.info.key === info.key));
  const allowsAny = classes.some((name) => /^extensibleObject$/i.test(toText(name)));
  const anyOther = allowsAny ? schema.attributeTypes.all.map(({ name }) => name.toLowerCase()) : [];
  const shown = [...draft, ...missing]
    .filter((attribute) => !text || matches(attribute, text))
    .sort((a, b) => rank(a) - rank(b) || (a.info.key < b.info.key ? -1 : 1));
  const isKept = ({ info, total }: DraftAttribute): boolean => total > 0 && (info.operational || info.readOnly);
  return {
    user: shown.filter((attribute) => !isKept(attribute)),
    operational: shown.filter(isKept),
    required: must,
    allowed: new Set([...must, ...may, ...anyOther]),
    namesEntry: (attribute, value) =>
      namingValues(attribute).some((ava) => attribute.info.matchKey(ava.value) === attribute.info.matchKey(value)),
  };
}
