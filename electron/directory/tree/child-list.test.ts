import fc from 'fast-check';
import { expect, test } from 'vitest';
import { naturalKey } from '../../../shared/model/text-folding';
import { ChildList, toChild } from './child-list';

const name = fc.string({ unit: fc.constantFrom(...'ab0019.'), minLength: 1, maxLength: 5 });
const child = (text) => toChild({ dn: `cn=${text},o=x`, attributes: [] });

test('batches in any order give the list that one batch gives, filtered or not', () => {
  const property = fc.property(
    fc.array(fc.array(name, { size: 'medium' })),
    fc.constantFrom('', 'a'),
    (batches, filter) => {
      const [streamed, whole] = [new ChildList(), new ChildList()];
      for (const batch of batches) {
        for (const text of batch) for (const list of [streamed, whole]) list.add(child(text));
        streamed.rows(filter);
      }
      expect(streamed.rows(filter)).toEqual(whole.rows(filter));
      for (const text of [filter, '1'])
        expect(streamed.rows(text)).toEqual(whole.rows().filter(({ filterText }) => filterText.includes(text)));
      const keys = streamed.rows().map(({ sortKey }) => sortKey);
      expect(keys).toEqual(batches.flat().map(naturalKey).sort());
    },
  );
  fc.assert(property, { seed: 1 });
});

test('numbers sort by value, wherever they stand and however many zeros lead them', () => {
  const sorted = ['0', '9', '010', 'a', 'a0', 'a2', 'a2b9', 'a02b10', 'a10', 'a100', 'ab'];
  expect(sorted.toReversed().sort((a, b) => (naturalKey(a) < naturalKey(b) ? -1 : 1))).toEqual(sorted);
  expect(naturalKey('A000')).toBe(naturalKey('a0'));
});
