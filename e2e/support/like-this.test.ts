import { expect, onTestFinished, test } from 'vitest';
import { planAdd } from '../../electron/directory/plans/add';
import { readTemplate } from '../../electron/directory/plans/template';
import { entryOf, formLike } from '../../renderer/features/operations/entry-form';
import { SAMBA } from '../servers/deployed/samba';
import { bindResult } from '../servers/effects/results';
import { PASSWORD } from '../servers/support';
import { openAccounts } from './deployed-accounts';

const { personDn, personLdif, groupDn, groupLdif, bindName, people } = SAMBA;

test("a user made like another gets the model's department and groups, and nothing personal", async () => {
  const personal = {
    mail: 'ann@example.test',
    proxyAddresses: 'SMTP:ann@example.test',
    userCertificate: 'certificate',
    altSecurityIdentities: 'Kerberos:ann@OTHER.TEST',
    servicePrincipalName: 'web/ann',
    thumbnailPhoto: 'photo',
  };
  const ldif = personLdif('ann', { ...personal, department: 'Payroll' }) + groupLdif('payroll', [personDn('ann')]);
  const server = await SAMBA.start({ ldif });
  onTestFinished(() => server.stop());
  const { session, run } = await openAccounts(server);
  const [schema, template] = [await session.schema(), await readTemplate(session, personDn('ann'))];
  const form = formLike(personDn('ann'), template.attributes, people, schema, template.password);
  Object.assign(form.values, { cn: ['bob'], samaccountname: ['bob'], unicodepwd: [PASSWORD] });
  await run(planAdd(session, entryOf(form, schema), template.groups));
  expect(await server.read(personDn('bob'), ...Object.keys(personal), 'department', 'memberOf')).toEqual({
    department: [Buffer.from('Payroll')],
    memberOf: [Buffer.from(groupDn('payroll'))],
  });
  expect(await bindResult(server, bindName('bob'))).toBe(0);
});
