import { cpSync, mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { OPENLDAP } from '../../../e2e/servers/deployed/openldap';
import { SAMBA } from '../../../e2e/servers/deployed/samba';
import { deleteLdif, modifyLdif } from '../../../e2e/servers/sample-data';
import { larch } from '../../../e2e/support/larch-process';
import { openPlannerOn } from '../../../e2e/support/plans';

// version-1/ holds what the first release wrote for an import of one new title and one delete.

const ID = '001790000000000-0123abcd';

describe.each([
  { name: 'openldap', family: OPENLDAP, leaver: 'leaver' },
  { name: 'samba', family: SAMBA, leaver: 'j.mueller' },
])('files of the first release, on $name', ({ name, family, leaver }) => {
  const stored = (extension) => fileURLToPath(new URL(`version-1/${name}.${extension}`, import.meta.url));
  const [ana, gone] = [family.personDn('a.silva'), family.personDn(leaver)];
  let server = null;
  beforeAll(async () => {
    server = await family.start();
  });
  afterAll(() => server.stop());

  const WAYS = {
    async History() {
      const { home, undo } = await openPlannerOn(server);
      mkdirSync(`${home}/history`);
      cpSync(stored('jsonl'), `${home}/history/${ID}.jsonl`);
      await undo({ historyId: ID });
    },
    async 'the undo file'() {
      expect(await larch(['import', ...server.flags, stored('ldif')], { env: server.env })).toMatchObject({
        status: 0,
      });
    },
  };

  test.each(Object.keys(WAYS))('%s still restores the title, the entry and its group', async (way) => {
    await server.modify(
      modifyLdif(ana, 'replace', 'title', 'Partner') + ((await server.exists(gone)) ? deleteLdif(gone) : ''),
    );
    await server.settled();
    await WAYS[way]();
    expect(await server.texts(ana, 'title')).toEqual(['Auditor']);
    expect(await server.texts(gone, 'memberOf')).toEqual([family.groupDn('engineering')]);
  });
});
