import { afterAll, beforeAll, expect, test } from 'vitest';
import { SAMBA } from '../../../e2e/servers/deployed/samba';
import { bindResult } from '../../../e2e/servers/effects/results';
import { deleteLdif, entryLdif } from '../../../e2e/servers/sample-data';
import { larch } from '../../../e2e/support/larch-process';
import { importWithUndo } from '../../../e2e/support/undo-files';

let server = null;
beforeAll(async () => {
  server = await SAMBA.start({ schemaUpdates: true });
});
afterAll(() => server.stop());

const succeeds = async (ldif, ...flags) =>
  expect(await importWithUndo(server, ldif, { flags })).toMatchObject({ status: 0 });

test('"must change password" is given with an add, and by an update', async () => {
  await succeeds(SAMBA.personLdif('kit', { pwdLastSet: '0' }));
  expect(await bindResult(server, SAMBA.bindName('kit'))).toBe(49);
  await succeeds(entryLdif(SAMBA.personDn('kit'), { pwdLastSet: '-1' }), '--update');
  expect(await bindResult(server, SAMBA.bindName('kit'))).toBe(0);
});

test('a service account gets its interval, and a dump of it and of a person imports again', async () => {
  const [service, person] = [`CN=svc,${SAMBA.people}`, SAMBA.personDn('lou')];
  const account = {
    objectClass: 'msDS-GroupManagedServiceAccount',
    sAMAccountName: 'svc$',
    'msDS-ManagedPasswordInterval': '45',
  };
  await succeeds(entryLdif(service, account) + SAMBA.personLdif('lou'));
  const search = ['-b', SAMBA.people, '(|(cn=svc)(sAMAccountName=lou))'];
  const { stdout } = await larch(['export', ...server.admin.flags, ...search], { env: server.env });
  await server.modify(deleteLdif(service) + deleteLdif(person));
  await succeeds(stdout);
  expect(await server.texts(service, 'msDS-ManagedPasswordInterval')).toEqual(['45']);
  expect(await server.exists(person)).toBe(true);
});

test('a schema extension keeps what defines it', async () => {
  const [attribute, kind] = ['shoe-Size', 'shoe-Wearer'].map(
    (cn) => `CN=${cn},CN=Schema,CN=Configuration,${SAMBA.suffix}`,
  );
  await succeeds(
    entryLdif(attribute, {
      objectClass: 'attributeSchema',
      lDAPDisplayName: 'shoeSize',
      attributeID: '1.3.6.1.4.1.99999.1.1',
      attributeSyntax: '2.5.5.9',
      oMSyntax: '2',
      isSingleValued: 'TRUE',
      systemOnly: 'FALSE',
    }) +
      entryLdif(kind, {
        objectClass: 'classSchema',
        lDAPDisplayName: 'shoeWearer',
        governsID: '1.3.6.1.4.1.99999.2.1',
        subClassOf: 'top',
        objectClassCategory: '3',
      }),
  );
  expect(await server.texts(attribute, 'isSingleValued')).toEqual(['TRUE']);
  expect(await server.texts(kind, 'objectClassCategory')).toEqual(['3']);
});
