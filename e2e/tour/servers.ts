import { expect } from '@playwright/test';
import { fillConnection } from '../actions/connections';
import { attributeGroup, changeValue, goToDn, save } from '../actions/entry';
import { chooseFile, scratchFile } from '../actions/files';
import { importFile } from '../actions/import';
import { chooseFromTreeMenu, expand, treeItem } from '../actions/tree';
import { SUFFIX, SUFFIX_LDIF } from '../servers/openldap';
import { WITH_POLICY } from '../servers/password-policy';
import { COMPANY, entryLdif, PEOPLE, personDn, personLdif } from '../servers/sample-data';
import { makeCertificates, PASSWORD } from '../servers/support';
import { guide } from './guide';

const CHLOE = personDn('c.okafor');
const setTitle = (title) => `dn: ${CHLOE}\nchangetype: modify\nreplace: title\ntitle: ${title}\n`;

export async function connecting({ launch, openLdap }, look) {
  const server = await openLdap(WITH_POLICY);
  const far = `ou=far,${SUFFIX}`;
  const ref = `ldap://127.0.0.1:${(await openLdap({ tls: false })).port}/${PEOPLE}`;
  await server.add(entryLdif(far, { objectClass: ['referral', 'extensibleObject'], ou: 'far', ref }));
  const { page } = await launch();
  const { see, seeCommand, seeDialog, dialog, leave, press } = guide(page, look);
  await see('welcome', page.getByRole('heading', { name: 'Welcome to Larch' }));
  // 127.1 is loopback, in a spelling that Larch treats as any other host.
  const form = await fillConnection(page, { url: `ldap://127.1:${server.port}`, name: 'Production', password: 'no' });
  await form.getByRole('textbox', { name: 'Label' }).fill('prod');
  await see('connection', form);
  await press('Test');
  await seeDialog('without-tls', 'without TLS');
  await form.getByRole('textbox', { name: 'Server', exact: true }).fill(server.tlsUrl);
  await press('Test');
  await see('certificate', dialog('Trust this certificate?'));
  await press('Pin and trust');
  await see('connection-test', form.getByText('refused the name'));
  await form.getByText('Advanced').click();
  await see('connection-advanced', form.getByRole('textbox', { name: 'Base DN' }));
  await form.getByRole('textbox', { name: 'Password' }).fill(PASSWORD);
  await press('Connect');
  await chooseFromTreeMenu(page, SUFFIX, 'Refresh');
  await chooseFromTreeMenu(page, 'Production', 'About this server');
  await see('server', page.getByRole('region', { name: 'Controls' }));
  await treeItem(page, 'ou=far').click();
  await see('referral', page.getByRole('group', { name: 'Referrals' }));
  await press('Follow');
  await seeDialog('follow-referral', 'Follow the referral?');

  await goToDn(page, CHLOE);
  await see('account', page.getByRole('region', { name: 'Account', exact: true }).getByRole('button'));
  await seeCommand('set-password', 'Set password', /^Password of/);
  await seeCommand('check-password', 'Check password', 'Check the password');
  await attributeGroup(page, 'modifyTimestamp').getByRole('row').press('Alt+Enter');
  await seeDialog('value-time', /^Value of/);
  await changeValue(page, 'title', 'Senior Engineer', 'Staff Engineer');
  await save(page);
  await changeValue(page, 'title', 'Staff Engineer', 'Principal Engineer');
  await server.modify(setTitle('Architect'));
  await page.getByRole('button', { name: 'Review and save' }).click();
  const applyButton = page.getByRole('button', { name: 'Apply', exact: true });
  await expect(applyButton.or(dialog('Someone else'))).toBeVisible();
  if (await applyButton.isVisible()) await applyButton.click();
  await seeDialog('conflict', 'Someone else changed this entry');
  await press('History');
  await page.getByRole('button', { name: /^Undo/ }).click();
  await seeDialog('undo-conflict', 'Undo conflicts');

  await server.restart(async () => makeCertificates(server.folder));
  await chooseFromTreeMenu(page, SUFFIX, 'Refresh');
  await seeDialog('certificate-changed', 'has changed');

  await chooseFromTreeMenu(page, 'Production', 'Disconnect');
  await press('Discard');
  await expect(treeItem(page, SUFFIX)).toBeHidden();
  await treeItem(page, 'Production').click();
  await see('ask-password', dialog('Connect to'));
  await leave('Connect to');
}

export async function transferring({ launch, openLdap }, look) {
  const server = await openLdap({ tls: false });
  const window = await launch(server.flags);
  const { page } = window;
  const { see, seeDialog, leave, press, command } = guide(page, look);
  const table = 'Login;Full name;Last name\nk.ray;Kit Ray;Ray\nb.li;Bo Li;\n';
  await importFile(window, '127.0.0.1', scratchFile('staff.csv', table));
  await page.getByRole('textbox', { name: 'DN pattern' }).fill(`uid={uid},${PEOPLE}`);
  await page.getByRole('textbox', { name: 'Object classes' }).fill('inetOrgPerson');
  await see('import', page.getByRole('region', { name: 'Preview' }).getByText('sn is required'));
  await press('Review and import');
  await see('review-import', page.getByRole('checkbox', { name: 'Go on after a failure' }));
  await press('Apply');
  await see('failures', page.getByRole('dialog').getByRole('alert'));
  await leave(/Import/);
  await see('import-report', page.getByRole('list', { name: 'Failures' }));

  await chooseFromTreeMenu(page, '127.0.0.1', 'LDIF editor');
  await page.getByRole('textbox', { name: 'LDIF' }).fill(`${setTitle('Lead')}oops`);
  await page.keyboard.press('ControlOrMeta+Enter');
  await see('ldif-editor', page.getByRole('list', { name: 'Problems' }));

  const snapshot = SUFFIX_LDIF + COMPANY + personLdif('t.berg');
  await server.modify(setTitle('Lead'));
  const friday = scratchFile('friday.ldif', snapshot);
  await chooseFile(window, friday, () => chooseFromTreeMenu(page, 'ou=people', 'Compare with a file…'));
  await page.getByRole('option', { name: `${CHLOE}, changed` }).click();
  await see('compare', page.getByRole('row', { name: /^title Senior/ }));

  await expand(page, 'ou=people');
  await treeItem(page, 'ou=people').click();
  await page.getByRole('tab', { name: /^Children/ }).click();
  await see('children', page.getByRole('list', { name: 'Children' }).getByText('c.okafor'));

  await chooseFile(window, scratchFile('backup.ldif', `${snapshot}dn: uid=torn\noops\n`), () => command('Open LDIF'));
  await seeDialog('file-notes', 'backup.ldif');
  await treeItem(page, 'backup.ldif').click({ button: 'right' });
  await see('connection-menu', page.getByRole('menu'));
}

export async function files({ launch }, look) {
  const content = `${SUFFIX_LDIF}dn: ou=lab,${SUFFIX}\n# Ask before moving.\nobjectClass: organizationalUnit\nou: lab\nl: Oslo\n`;
  const link = `ldap://ldap.example.test/${PEOPLE}??sub?(mail=*)`;
  const { page } = await launch([scratchFile('lab.ldif', content), link]);
  const { see, seeDialog, press } = guide(page, look);
  await seeDialog('link', 'Open this link?');
  await treeItem(page, 'ou=lab').click();
  await changeValue(page, 'l', 'Oslo', 'Bergen');
  await save(page);
  await see('file-unsaved', page.getByRole('button', { name: 'Save file', exact: true }));
  await press('Save file');
  await seeDialog('file-save', 'Save lab.ldif?');
  await chooseFromTreeMenu(page, 'lab.ldif', 'Close');
  await seeDialog('file-close', 'Close lab.ldif?');
  await goToDn(page, `ou=gone,${SUFFIX}`);
  await see('entry-missing', page.getByRole('tabpanel').getByRole('alert'));
}
