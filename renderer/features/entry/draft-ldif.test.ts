import { afterAll, beforeAll, expect, test } from 'vitest';
import { CONFIG_ADMIN, startOpenLdap } from '../../../e2e/servers/openldap';
import { COMPANY, entryLdif, GROUPS, ODD, ODDITIES, personDn } from '../../../e2e/servers/sample-data';
import { PASSWORD } from '../../../e2e/servers/support';
import { attributeOf, openDrafts } from '../../../e2e/support/drafts';
import { changeOf, modificationsOf } from '../../directory/drafts/draft';
import { draftFromLdif, draftToLdif } from './draft-ldif';

const CROWD = `cn=crowd,${GROUPS}`;
const members = Array.from({ length: 300 }, (_, number) => personDn(`u${number}`));

let server = {};
let data = {};

beforeAll(async () => {
  const crowd = entryLdif(CROWD, { objectClass: 'groupOfNames', cn: 'crowd', member: members });
  server = await startOpenLdap({ ldif: COMPANY + ODDITIES + crowd, tls: false });
  data = await openDrafts(server.url);
});
afterAll(async () => {
  await data.close();
  await server.stop();
});

const edited = (loaded, edit) => draftFromLdif(loaded, edit(draftToLdif(loaded)));

test('untouched text changes nothing, whatever the names and bytes', async () => {
  const dns = Object.keys(await server.dump(ODD));
  expect(dns.length).toBeGreaterThan(8);
  for (const dn of dns) {
    const loaded = await data.load(dn);
    expect(edited(loaded, (text) => text)).toBe(loaded.draft);
    expect(edited(loaded, (text) => text.replaceAll('\n', '\r\n'))).toBe(loaded.draft);
  }
});

test('edits reach the server, and odd bytes and secrets beside them stay', async () => {
  const dn = `uid=bytes,${ODD}`;
  const before = await server.read(dn);
  const draft = edited(await data.load(dn), (text) =>
    text
      .replace('sn: bytes', 'SURNAME: Größe\nl: Århus')
      .replace('description:', 'description: new\ndescription:')
      .replace(/^audio.*\n/m, ''),
  );
  expect(attributeOf(draft, 'sn').values.map(changeOf)).toEqual(['changed']);
  expect(await data.save(dn, draft)).toEqual([]);
  expect(await server.read(dn)).toEqual({
    ...before,
    sn: [Buffer.from('Größe')],
    l: [Buffer.from('Århus')],
    description: [...before.description, Buffer.from('new')],
    audio: undefined,
  });
});

test('a secret or a large attribute is not in the text, and outlives the removal of its comment', async () => {
  for (const dn of [personDn('c.okafor'), CROWD]) {
    const loaded = await data.load(dn);
    expect(draftToLdif(loaded)).toMatch(/^# (userPassword: •|member: 300 values)/m);
    expect(draftToLdif(loaded)).not.toMatch(new RegExp(`${PASSWORD}|${btoa(PASSWORD)}|^member|entryUUID`, 'm'));
    expect(
      modificationsOf(
        edited(loaded, (text) => text.replace(/^#.*\n/gm, '')),
        data.schema,
      ),
    ).toEqual([]);
  }
});

test.each([
  ['userPassword: x\n', 'userPassword is secret'],
  ['entryUUID: x\n', 'entryUUID is set by the server'],
  ['mail: C.Okafor@example.test\n', 'mail has the same value twice'],
  ['\ndn: cn=other\ncn: other\n', 'a second entry'],
  ['title:\nLead\n', /^Line \d+/],
])('%j is refused', async (line, message) => {
  const loaded = await data.load(personDn('c.okafor'));
  expect(() => edited(loaded, (text) => text + line)).toThrow(message);
});

test('another DN, a change record and no text are refused', async () => {
  const loaded = await data.load(personDn('c.okafor'));
  expect(() => edited(loaded, (text) => text.replace('c.okafor', 'x'))).toThrow('DN cannot be changed');
  expect(() => edited(loaded, (text) => `${text.split('\n')[0]}\nchangetype: delete\n`)).toThrow('as it should be');
  expect(() => edited(loaded, () => '')).toThrow('as it should be');
});

test('the lines of ordered values give their positions, unless every line has its own', async () => {
  const config = await openDrafts(server.url, CONFIG_ADMIN);
  const dn = 'olcDatabase={1}mdb,cn=config';
  const [a, b, c] = ['to attrs=sn by * read', 'to attrs=cn by * read', 'to * by * read'];
  for (const [lines, expected] of [
    [
      [c, a, b, a],
      [c, a, b, a],
    ],
    [
      [`{10}${c}`, `{2}${a}`, `{1}${b}`],
      [b, a, c],
    ],
    [
      [`{2}${c}`, a],
      [c, a],
    ],
  ]) {
    const draft = edited(
      await config.load(dn),
      (text) => text.replace(/^olcAccess.*\n/gm, '') + lines.map((line) => `olcAccess: ${line}\n`).join(''),
    );
    expect(await config.save(dn, draft)).toEqual([]);
    expect(await server.config.texts(dn, 'olcAccess')).toEqual(expected.map((text, at) => `{${at}}${text}`));
  }
  await config.close();
});
