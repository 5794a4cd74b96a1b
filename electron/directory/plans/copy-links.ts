import { Attribute } from '../../../shared/model/attribute';
import { toBytes, toExactText } from '../../../shared/model/bytes';
import type { Entry } from '../../../shared/model/entry';
import { namesByDn, targetOf, withTarget } from '../../../shared/model/links';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { embedsDns, type TextMover, textMover } from '../links/embedded-dns';

interface Copied {
  /** By the DN key of each original, the DN of its copy. */
  places: ReadonlyMap<string, string>;
  /** The tops of what is copied, each with the DN of its copy. */
  roots: [from: string, to: string][];
  withChildren: boolean;
}

/** Makes what names a copied entry name its copy. Gives a warning on the values where that cannot be done. */
export function relink(copies: readonly Entry[], { places, roots, withChildren }: Copied): string[] {
  const left = new Set<string>();
  let movers: TextMover[] | undefined;
  const inText = (info: AttributeInfo, value: Uint8Array): Uint8Array => {
    const text = toExactText(value);
    if (!text || !embedsDns(info, text)) return value;
    movers ??= roots.map(([from, to]) => textMover(from, to, withChildren));
    let result = text;
    for (const mover of movers.filter(({ mentions }) => mentions(text))) {
      const moved = mover.move(result);
      if (moved === undefined) left.add(info.name);
      result = moved ?? result;
    }
    return result === text ? value : toBytes(result);
  };
  for (const entry of copies) {
    for (const { description, info, values } of entry.attributes) {
      if (info.secret) continue;
      const relinked = values.map((value) => {
        if (!namesByDn(info)) return inText(info, value);
        const copy = places.get(entry.schema.dnKey(targetOf(info, value)));
        return copy === undefined ? value : withTarget(info, value, copy);
      });
      if (relinked.every((value, index) => value === values[index])) continue;
      // A group may have named both an original and the place of its copy.
      const attribute = entry.put(new Attribute(description, info));
      for (const value of relinked) attribute.add(value);
    }
  }
  return left.size > 0 ? [`Values of ${[...left].join(', ')} still name the original. Edit them in the copy.`] : [];
}
