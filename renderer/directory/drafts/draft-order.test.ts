import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CONFIG_ADMIN, startOpenLdap } from '../../../e2e/servers/openldap';
import { COMPANY, personDn } from '../../../e2e/servers/sample-data';
import { attributeOf, openDrafts } from '../../../e2e/support/drafts';
import { toBytes, toText } from '../../../shared/model/bytes';
import {
  addValue,
  changeOf,
  countChanges,
  liveValues,
  modificationsOf,
  removeValue,
  restoreValue,
  setValue,
} from './draft';
import { DraftHistory } from './draft-history';
import { isReordered, moveValue } from './draft-order';

const DATABASE = 'olcDatabase={1}mdb,cn=config';
const PERSON = personDn('j.mueller');
const rule = (number) => `to dn.subtree="ou=r${number},dc=example,dc=test" by * read`;

let server = {};
let config = {};
let data = {};

beforeAll(async () => {
  server = await startOpenLdap({ ldif: COMPANY, tls: false });
  [config, data] = await Promise.all([openDrafts(server.url, CONFIG_ADMIN), openDrafts(server.url)]);
});
afterAll(async () => {
  await Promise.all([config.close(), data.close()]);
  await server.stop();
});

const replace = (tools, dn, name, texts) =>
  tools.modify(
    `dn: ${dn}\nchangetype: modify\nreplace: ${name}\n${texts.map((text) => `${name}: ${text}\n`).join('')}`,
  );

const steps = (kinds) =>
  fc.array(fc.record({ kind: fc.constantFrom(...kinds), from: fc.nat(), to: fc.nat() }), {
    minLength: 1,
    maxLength: 10,
  });

/** Does each step to the draft, and to a plain list that says what the result must be. */
function perform(start, texts, script, textFor) {
  let attribute = start;
  const expected = [...texts];
  for (const [number, step] of script.entries()) {
    const rows = attribute.values.filter(({ removed }) => !removed);
    const [from, to, text] = [step.from % rows.length, step.to % rows.length, textFor(step, number)];
    if (step.kind === 'move') {
      attribute = moveValue(attribute, rows[from].id, to);
      expected.splice(to, 0, ...expected.splice(from, 1));
    } else if (step.kind === 'insert') {
      const at = step.from % (rows.length + 1);
      attribute = addValue(attribute, toBytes(text), rows[at]?.id);
      expected.splice(at, 0, text);
    } else if (step.kind === 'edit') {
      attribute = setValue(attribute, rows[from], toBytes(text));
      expected[from] = text;
    } else {
      attribute = removeValue(attribute, rows[from]);
      expected.splice(from, 1);
    }
  }
  return { attribute, expected };
}

test('random moves, inserts, edits and removals of access rules end in cn=config as they were on screen', async () => {
  // Few different rules, so that duplicates are common.
  const rules = fc.array(fc.nat(15).map(rule), { minLength: 12, maxLength: 24 });
  await fc.assert(
    fc.asyncProperty(rules, steps(['move', 'move', 'insert', 'edit', 'remove']), async (texts, script) => {
      await replace(
        server.config,
        DATABASE,
        'olcAccess',
        texts.map((text, at) => `{${at}}${text}`),
      );
      const start = attributeOf((await config.load(DATABASE)).draft, 'olcAccess');
      expect(liveValues(start).map(toText)).toEqual(texts);
      const { attribute, expected } = perform(start, texts, script, ({ to }) => rule(to % 20));
      expect(await config.save(DATABASE, [attribute])).toEqual([]);
      expect(await server.config.texts(DATABASE, 'olcAccess')).toEqual(expected.map((text, at) => `{${at}}${text}`));
    }),
    {
      numRuns: 60,
      // This one adds a rule at a position that holds the same text.
      examples: [
        [
          [0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0].map(rule),
          [
            { kind: 'move', from: 0, to: 4 },
            { kind: 'move', from: 5, to: 3 },
          ],
        ],
      ],
    },
  );
});

test('an attribute without an order of its own is stored in the order that was asked for', async () => {
  const texts = Array.from({ length: 12 }, (_, number) => `note ${number}`);
  await fc.assert(
    fc.asyncProperty(steps(['move', 'insert', 'remove']), async (script) => {
      await replace(server, PERSON, 'description', texts);
      const start = attributeOf((await data.load(PERSON)).draft, 'description');
      const { attribute, expected } = perform(start, texts, script, (_, number) => `new ${number}`);
      expect(await data.save(PERSON, [attribute])).toEqual([]);
      expect(await server.texts(PERSON, 'description')).toEqual(expected);
    }),
    { numRuns: 30 },
  );
});

async function letters() {
  await replace(server, PERSON, 'description', ['a', 'b', 'c', 'd']);
  return attributeOf((await data.load(PERSON)).draft, 'description');
}

const marks = ({ values }) => values.map((row) => `${toText(row.value)}${changeOf(row) ? '*' : ''}`).join(' ');

test('the value that the user moved is the one marked, and moving it back leaves nothing to send', async () => {
  const start = await letters();
  expect(marks(moveValue(start, 1, 0))).toBe('b* a c d');
  expect(marks(moveValue(start, 0, 1))).toBe('b a* c d');
  const moved = moveValue(start, 3, 1);
  expect(marks(moved)).toBe('a d* b c');
  for (const back of [
    moveValue(moved, 3, 3),
    restoreValue(moved, moved.values[1]),
    moveValue(moveValue(moved, 2, 1), 1, 1),
  ]) {
    expect(marks(back)).toBe('a b c d');
    expect(isReordered(back)).toBe(false);
    expect(modificationsOf([back], data.schema)).toEqual([]);
  }
});

test('editing or adding a value touches no other', async () => {
  const start = await letters();
  const edited = addValue(setValue(start, start.values[0], toBytes('A2')), toBytes('e'));
  const sent = modificationsOf([edited], data.schema).map(({ operation, attribute }) => [
    operation,
    ...attribute.values.map(toText),
  ]);
  expect(sent).toEqual([
    ['delete', 'a'],
    ['add', 'A2', 'e'],
  ]);
  expect(() => addValue(start, toBytes('B'))).toThrow('has this value already');
});

test('undo and redo walk through the drafts, and typing is one step', async () => {
  const start = [await letters()];
  const [one, two, three] = [1, 2, 3].map((to) => [moveValue(start[0], 0, to)]);
  const [history, typing] = [new DraftHistory(), {}];
  history.record(start);
  history.record(one, typing);
  history.record(two, typing);
  expect(history.step('undo', three)).toBe(one);
  expect(countChanges(history.step('undo', one))).toBe(0);
  expect(history.step('undo', start)).toBeUndefined();
  expect(history.step('redo', start)).toBe(one);
  history.record(one);
  expect(history.step('redo', two)).toBeUndefined();
});
