import { expect, test } from 'vitest';
import { CONFIG_ADMIN, startOpenLdap } from '../../../e2e/servers/openldap';
import { modifying, openPlanner } from '../../../e2e/support/plans';
import { Entry } from '../../../shared/model/entry';
import { readEntry } from '../entries/read-entry';
import { planEdit } from './merge-edit';

const DATABASE = 'olcDatabase={1}mdb,cn=config';

test('a review warns of access rules behind one that covers everything', async ({ onTestFinished }) => {
  const server = await startOpenLdap({ tls: false });
  onTestFinished(() => server.stop());
  const { session } = await openPlanner(server.url, { bindName: CONFIG_ADMIN });
  const entry = Entry.from(await readEntry(session, DATABASE), await session.schema());
  const warnings = (...changes) => planEdit(entry, modifying(DATABASE, ...changes).modifications).warnings;

  expect(warnings(['delete', 'olcAccess', '{1}to * by * read'], ['add', 'olcAccess', '{0}to * by * read'])).toEqual([
    'Rule 0 covers everything, so slapd will never reach the 1 rule after it.',
  ]);
  expect(warnings(['add', 'olcAccess', '{0}to * by dn.exact=cn=replica read by * break'])).toEqual([]);
  expect(warnings(['add', 'olcAccess', '{0}to * attrs=mail by * none'])).toEqual([]);
  expect(warnings(['replace', 'olcSizeLimit', '10'])).toEqual([]);
});
