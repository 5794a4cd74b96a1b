import { writeFileSync } from 'node:fs';
import { accountStrip, changeAccount, typePassword, undoLatest } from './actions/accounts';
import { addConnection } from './actions/connections';
import { apply, attributeGroup, review, save } from './actions/entry';
import { fillFields } from './actions/operations';
import { applyDialog, applyReviewed, submitAndApply } from './actions/review';
import { shownDns } from './actions/search';
import { chooseFromTreeMenu, expand, treeItem } from './actions/tree';
import { acceptValue, valueDialog } from './actions/values';
import { ldapTools, parseToolOutput } from './servers/ldap-tools';
import { SUFFIX, SUFFIX_LDIF } from './servers/openldap';
import { startProxy } from './servers/proxy';
import { AD_REALM, AD_SUFFIX, AD_USERS, adGroupLdif, adUserLdif, startSamba } from './servers/samba';
import { entryLdif } from './servers/sample-data';
import { scratchFolder } from './servers/support';
import { bindResult } from './support/account-session';
import { larch, startLarch } from './support/larch-process';
import { expect, test } from './support/test';

const dnOf = (name) => `CN=${name},${AD_USERS}`;
const row = (page, name) => attributeGroup(page, name).getByRole('row');
const running = [];
test.afterEach(() => Promise.all(running.splice(0).map((server) => server.stop())));

test('make an account, change its flags and dates, and find it with the builder', async ({ launch }) => {
  const server = await startSamba({
    ldif: adUserLdif('nested') + adGroupLdif('inner', [dnOf('nested')]) + adGroupLdif('outer', [dnOf('inner')]),
  });
  running.push(server);
  const { page } = await launch([], { env: server.env });
  await addConnection(page, { url: server.tlsUrl, bindName: 'AD\\Administrator' });
  await expand(page, AD_SUFFIX);

  const form = page.getByRole('dialog', { name: 'New entry' });
  await chooseFromTreeMenu(page, 'CN=Users', 'New entry…');
  await form.getByRole('radio', { name: 'Group' }).check();
  await fillFields(form, { cn: 'Sales' });
  await form.getByRole('combobox', { name: 'groupType' }).selectOption('Security, universal');
  await submitAndApply(page);
  await expect(row(page, 'groupType')).toContainText('Universal, Security (-2147483640)');
  expect(await server.texts(dnOf('Sales'), 'sAMAccountName')).toEqual(['Sales']);
  await row(page, 'groupType').press('F2');
  await valueDialog(page).getByRole('radio', { name: 'Global' }).check();
  await acceptValue(page);
  await save(page);
  expect(await server.texts(dnOf('Sales'), 'groupType')).toEqual(['-2147483646']);

  await chooseFromTreeMenu(page, 'CN=Users', 'New entry…');
  await fillFields(form, { givenName: 'Kit', sn: 'Ray', sAMAccountName: 'kray', unicodePwd: 'Größe-2030' });
  await submitAndApply(page);
  const kit = dnOf('Kit Ray');
  expect(await bindResult(server, `kray@${AD_REALM}`, 'Größe-2030')).toBe(0);

  await page.getByRole('button', { name: 'Password', exact: true }).click();
  await typePassword(page, 'Another-0ne');
  await page.keyboard.press('Enter');
  await applyDialog(page, 'Set the password');
  expect(await bindResult(server, kit, 'Another-0ne')).toBe(0);
  await changeAccount(page, 'Disable');
  await expect(accountStrip(page).getByRole('status')).toHaveText('Disabled');
  await expect(page.getByRole('rowgroup').first()).toHaveAccessibleName('objectClass');

  await row(page, 'userAccountControl').press('F2');
  await valueDialog(page).getByRole('checkbox', { name: 'Password never expires' }).check();
  await acceptValue(page);
  await expect(row(page, 'accountExpires')).toContainText('never');
  await row(page, 'accountExpires').press('F2');
  await valueDialog(page).getByRole('checkbox', { name: 'Never' }).uncheck();
  await valueDialog(page).getByLabel('Time zone').selectOption('UTC');
  await valueDialog(page).getByRole('textbox', { name: 'Date and time' }).fill('0002-01-01T00:00');
  await expect(valueDialog(page).getByRole('textbox', { name: 'Date and time' })).toHaveValue(/^0002-/);
  await valueDialog(page).getByRole('textbox', { name: 'Date and time' }).fill('2100-01-01T00:00');
  await acceptValue(page);
  await save(page);
  expect(await server.texts(kit, 'userAccountControl')).toEqual(['66050']);
  expect(await server.texts(kit, 'accountExpires')).toEqual(['157469184000000000']);

  // Samba itself spells these as text in an extended DN.
  const [, guid, sid] = /<GUID=(.*?)>;<SID=(.*?)>/.exec(
    (await server.search(kit, { attributes: ['1.1'], options: ['-E', '1.2.840.113556.1.4.529=::MAMCAQE='] }))[0].dn,
  );
  await expect(row(page, 'objectGUID')).toContainText(guid);
  await expect(row(page, 'objectSid')).toContainText(sid);

  await treeItem(page, 'CN=Users').click();
  await page.getByRole('button', { name: 'New search' }).click();
  const condition = page.getByRole('group', { name: 'Condition', exact: true });
  const field = (name) => condition.getByRole('combobox', { name, exact: true });
  const finds = async (attribute, operator, enter, ...dns) => {
    await field('Attribute').fill(attribute);
    await field('Attribute').blur();
    await field('Operator').selectOption(operator);
    await enter(field('Value'));
    await page.getByRole('form', { name: 'Search' }).getByRole('button', { name: 'Search', exact: true }).click();
    await expect.poll(async () => (await shownDns(page)).sort()).toEqual(dns.sort());
  };
  const typing = (text) => (value) => value.fill(text).then(() => value.blur());
  await finds('objectGUID', 'is', typing(guid), kit);
  await finds('memberOf', 'is, nested too', typing(dnOf('outer')), dnOf('inner'), dnOf('nested'));
  await finds('objectSid', 'is', typing(sid), kit);
  await finds(
    'userAccountControl',
    'has the flag',
    (value) => value.selectOption('Disabled'),
    kit,
    dnOf('Guest'),
    dnOf('krbtgt'),
  );
  await finds(
    'accountExpires',
    'is',
    () => condition.getByLabel('Date').fill(new Date(Date.UTC(2100, 0)).toLocaleDateString('sv')),
    kit,
  );
});

test('a group sent in ranges is whole in the editor, an exported search, a copy and an undo', async ({ launch }) => {
  const members = Array.from({ length: 5000 }, (_, index) => `uid=user${index},${SUFFIX}`);
  const groupDn = (name) => `cn=${name},${SUFFIX}`;
  const file = `${scratchFolder()}/big.ldif`;
  const group = (name, member) => entryLdif(groupDn(name), { objectClass: 'groupOfNames', cn: name, member });
  writeFileSync(file, SUFFIX_LDIF + group('big', members) + group('small', members.slice(0, 1)));
  const server = await startLarch(['serve', file, '--max-values', '1500']);
  const proxy = await startProxy(Number(new URL(server.url).port));
  running.push(server, proxy);
  const tools = ldapTools({ url: server.url });
  const stored = async (name) => {
    const parts = [0, 1500, 3000, 4500].map((start) => tools.read(groupDn(name), `member;range=${start}-*`));
    return (await Promise.all(parts)).flatMap(Object.values).flat().map(String);
  };
  expect(Object.keys(await tools.read(groupDn('big'), 'member'))).toContain('member;range=0-1499');

  const exported = await larch(['export', '-H', server.url, '-b', SUFFIX, '(objectClass=groupOfNames)']);
  expect(parseToolOutput(exported.stdout).map(({ attributes }) => attributes.member.map(String))).toEqual([
    members,
    members.slice(0, 1),
  ]);

  const { page } = await launch(['-H', proxy.url]);
  await treeItem(page, 'cn=big').click();
  await expect(attributeGroup(page, 'member')).toContainText('5,000');
  const newcomer = `uid=newcomer,${SUFFIX}`;
  await attributeGroup(page, 'member').getByRole('button', { name: 'Add value' }).first().click();
  await page.getByLabel('New value of member').fill(newcomer);
  await page.keyboard.press('Enter');
  await review(page);
  await apply(page);
  expect(proxy.everSent('uid=user')).toBe(false);
  const all = [...members, newcomer];
  expect(await stored('big')).toEqual(all);

  await chooseFromTreeMenu(page, 'cn=big', 'Copy to');
  await fillFields(page.getByRole('dialog'), { Value: 'twin' });
  await submitAndApply(page);
  expect(await stored('twin')).toEqual(all);

  await chooseFromTreeMenu(page, 'cn=big', 'Delete');
  await applyReviewed(page);
  expect(await tools.exists(groupDn('big'))).toBe(false);
  await undoLatest(page);
  expect(await stored('big')).toEqual(all);
});
