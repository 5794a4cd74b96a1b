import { afterAll, beforeAll, expect, test } from 'vitest';
import { startOpenLdap } from '../../../e2e/servers/openldap';
import { COMPANY, entryLdif, GROUPS, personDn } from '../../../e2e/servers/sample-data';
import { attributeOf, openDrafts } from '../../../e2e/support/drafts';
import { readValue, removeValue, withAttribute } from '../../directory/drafts/draft';
import { draftFromLdif, draftToLdif } from './draft-ldif';
import { problemsOf } from './draft-problems';

const CROWD = `cn=crowd,${GROUPS}`;
const members = Array.from({ length: 300 }, (_, number) => personDn(`u${number}`));

let server = {};
let data = {};

beforeAll(async () => {
  const crowd = entryLdif(CROWD, { objectClass: 'groupOfNames', cn: 'crowd', member: members });
  const access = ['to attrs=sn by * none', 'to * by * read'];
  server = await startOpenLdap({ ldif: COMPANY + crowd, tls: false, access });
  data = await openDrafts(server.url);
});
afterAll(async () => {
  await data.close();
  await server.stop();
});

async function edit(drafts, find, replacement) {
  const loaded = await drafts.load(personDn('c.okafor'));
  const draft = draftFromLdif(loaded, draftToLdif(loaded).replace(find, replacement));
  expect(draft).not.toBe(loaded.draft);
  return { draft, messages: problemsOf({ ...loaded, draft }).map(({ message }) => message) };
}

const END = /$/;

test.each([
  [/^sn: .*\n/m, '', 'sn is required by person.'],
  [END, 'objectClass: labeledURIObject\nobjectClass: dcObject\n', 'dc is required by dcObject.'],
  ['objectClass: posixAccount\n', '', 'No class of this entry allows uidNumber.'],
  [END, 'objectClass: device\n', 'inetOrgPerson and device are both structural, and an entry has only one.'],
  [
    'inetOrgPerson',
    'person\nobjectClass: extensibleObject',
    'The structural class would change from inetOrgPerson to person.',
  ],
  [END, 'objectClass: nonesuch\n', 'The schema has no class nonesuch.'],
  [END, 'nonesuch: 1\n', 'The schema has no attribute nonesuch.'],
  [END, 'uidNumber: 1\n', 'uidNumber takes only one value.'],
  ['uidNumber: 1', 'uidNumber: 01', 'uidNumber takes a whole number without leading zeros.'],
  [END, 'mail: é@example.test\n', 'mail takes only ASCII characters.'],
  [END, 'seeAlso: nobody\n', 'seeAlso takes a DN.'],
  [END, 'description:\n', 'description takes at least one character.'],
  [END, 'description:: /w==\n', 'description takes text in UTF-8.'],
  [END, 'x121Address: 12a\n', 'x121Address takes only digits and spaces.'],
  [END, 'postalAddress: a\\b\n', expect.stringContaining('postalAddress takes lines')],
  [END, 'telephoneNumber: 555_1\n', expect.stringContaining('telephoneNumber takes only')],
  [END, 'userCertificate: text\n', 'userCertificate takes a certificate in DER form.'],
  ['uid: c.okafor', 'uid: other', 'This value of uid names the entry. Rename the entry to change it.'],
])('%s to %j is foreseen, and the server does refuse it', async (find, replacement, message) => {
  const { draft, messages } = await edit(data, find, replacement);
  expect(messages).toContainEqual(message);
  expect(await data.save(personDn('c.okafor'), draft)).toHaveLength(1);
});

test.each([
  'title;lang-de: Ingenieurin\n',
  'seeAlso:\n',
  'postalAddress: a \\24$b\n',
  'objectClass: extensibleObject\ndc: any\n',
])('%j raises no doubt, and the server takes it', async (lines) => {
  const { draft, messages } = await edit(data, END, lines);
  expect(messages).toEqual([]);
  expect(await data.save(personDn('c.okafor'), draft)).toEqual([]);
});

test('a required attribute that is hidden, or mostly left in main, is not missing', async () => {
  const reader = await openDrafts(server.url, personDn('h.larsen'));
  expect(attributeOf((await reader.load(personDn('c.okafor'))).draft, 'sn')).toBeUndefined();
  expect((await edit(reader, END, 'l: Oslo\n')).messages).toEqual([]);
  await reader.close();

  const loaded = await data.load(CROWD);
  const member = removeValue(attributeOf(loaded.draft, 'member'), readValue(Buffer.from(members[7]), 7));
  expect(problemsOf({ ...loaded, draft: withAttribute(loaded.draft, member) })).toEqual([]);
});
