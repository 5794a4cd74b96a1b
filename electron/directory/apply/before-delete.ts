import { toText } from '../../../shared/model/bytes';
import type { Entry } from '../../../shared/model/entry';
import type { Schema } from '../../../shared/schema/schema';
import type { Dialect } from '../../dialects/interface/dialect';
import { valuesIn } from '../entries/attribute-change';
import { contentAttributes } from '../entries/present-state';

/** The selectors that read all that is needed to bring an entry back. */
export function restorationAttributes({ restore, links }: Dialect, schema: Schema): string[] {
  return [...contentAttributes(schema), ...restore.attributes, ...Object.keys(links.backLinks)];
}

/** The entries that link to this one, as its back links tell. */
export function reportedHolders({ links }: Dialect, entry: Entry): string[] {
  return Object.keys(links.backLinks).flatMap((name) => valuesIn(entry, name).map(toText));
}
