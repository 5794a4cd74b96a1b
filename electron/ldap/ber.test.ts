import fc from 'fast-check';
import { BerWriter } from 'ldapts';
import { expect, test } from 'vitest';
import { SEEDED } from '../../e2e/support/arbitraries';
import { Tag, Writer } from './ber';

const anyTree = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.uint8Array({ maxLength: 140, size: 'max' }),
    fc.array(tie('tree'), { maxLength: 4 }),
  ),
})).tree;

function encode(writer, tree, writeValue) {
  if (!Array.isArray(tree)) writeValue(tree);
  else {
    writer.startSequence(Tag.sequence);
    for (const child of tree) encode(writer, child, writeValue);
    writer.endSequence();
  }
}

test("the writer gives the same bytes as ldapts's own", () => {
  fc.assert(
    fc.property(anyTree, (tree) => {
      const [ours, theirs] = [new Writer({ size: 8, growthFactor: 2 }), new BerWriter()];
      encode(ours, tree, (value) => ours.writeBytes(value));
      encode(theirs, tree, (value) => theirs.writeBuffer(Buffer.from(value), Tag.octets));
      expect(ours.buffer.toString('hex')).toBe(theirs.buffer.toString('hex'));
    }),
    SEEDED,
  );
});

test("strings of any length and script are written as ldapts's writer does", () => {
  const anyText = fc.oneof(
    fc.string({ maxLength: 300, size: 'max' }),
    fc.string({ unit: 'binary', maxLength: 40, size: 'max' }),
  );
  fc.assert(
    fc.property(fc.array(anyText, { maxLength: 4 }), (texts) => {
      const writers = [new Writer({ size: 8, growthFactor: 2 }), new BerWriter()];
      for (const writer of writers) for (const text of texts) writer.writeString(text);
      expect(writers[0].buffer.toString('hex')).toBe(writers[1].buffer.toString('hex'));
    }),
    SEEDED,
  );
});
