import { expect, test } from 'vitest';
import { done, entry, startMock } from '../../../e2e/servers/mock';
import { SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { forThisTest, openWith } from '../../../e2e/support/connecting';
import { STANDARD_SCHEMA } from '../../../shared/schema/standard-schema';
import { readEntry } from '../../directory/entries/read-entry';
import { ConnectionTree } from '../../directory/tree/connection-tree';
import { testConnection } from './test-steps';

test('a hidden root DSE asks for a base DN, and with one all works', async () => {
  const server = await forThisTest(startOpenLdap());
  await server.config.modify(
    'dn: olcDatabase={-1}frontend,cn=config\nchangetype: modify\nadd: olcAccess\nolcAccess: to dn.base="" by * none\n',
  );
  const { profile, info } = await openWith({ url: server.url });
  expect(info.bases).toEqual([]);
  const [{ steps }] = await testConnection({ ...profile, bindName: '' }, '', {});
  expect(steps[3].detail).toContain('Set a base DN');

  const session = await openWith({ url: server.url, baseDn: SUFFIX });
  expect((await readEntry(session, session.info.defaultBase)).dn).toBe(SUFFIX);
  expect((await session.schema()).source).toBe(STANDARD_SCHEMA);
});

test('contexts that come only by name are found, and an unreadable one is flagged beside the other', async () => {
  const answer = ({ base, content, reply }) => {
    if (base === 'o=denied') return reply(done(50));
    const named = base === '' && content.includes('namingContexts');
    reply(entry(base, named ? [['namingContexts', 'o=denied', 'o=open']] : []));
    reply(done());
  };
  const session = await openWith({ url: (await forThisTest(startMock(answer))).url });
  expect(session.info.bases).toEqual(['o=denied', 'o=open']);
  const [{ steps }] = await testConnection({ ...session.profile, bindName: '' }, '', {});
  expect(steps[3]).toMatchObject({ state: 'warning', detail: 'o=denied (unreadable); o=open' });

  const tree = new ConnectionTree(session, () => {});
  const codes = () => [...tree.segments()].map((segment) => segment.row(0).failure?.code);
  await expect.poll(codes).toEqual([50, undefined]);
});
