import { accountStrip, changeAccount, typePassword } from './actions/accounts';
import { addConnection } from './actions/connections';
import { apply, goToDn, review, save, startAttribute } from './actions/entry';
import { button } from './actions/page';
import { applyDialog } from './actions/review';
import { chooseFromTreeMenu, expand, treeItem } from './actions/tree';
import { WITH_POLICY } from './servers/password-policy';
import { COMPANY, entryLdif, GROUPS, personDn } from './servers/sample-data';
import { PASSWORD } from './servers/support';
import { bindResult } from './support/account-session';
import { expect, test } from './support/test';

const CHLOE = personDn('c.okafor');

test('set and check a password, and act on the account', async ({ openLdap, launch }) => {
  const server = await openLdap({ ...WITH_POLICY, modules: ['argon2'] });
  const { page } = await launch();
  await addConnection(page, { url: server.url });
  await goToDn(page, CHLOE);
  const row = page.getByRole('row', { name: /^userPassword/ });
  await expect(row).toContainText('not hashed');

  // Editing the value leads to the dialog, which sends nothing untouched, or with two different passwords.
  await row.press('F2');
  const dialog = page.getByRole('dialog', { name: /^Password of/ });
  await expect(button(dialog, 'Review')).toBeDisabled();
  await page.keyboard.press('Enter');
  await dialog.getByLabel('New password').fill('a-long-enough-one');
  await dialog.getByLabel('Repeat it').fill('a-long-enough-two');
  await expect(button(dialog, 'Review')).toBeDisabled();
  expect(await server.texts(CHLOE, 'userPassword')).toEqual([PASSWORD]);
  await typePassword(page, 'a-long-enough-one');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Set the password' })).not.toContainText('a-long-enough-one');
  await applyDialog(page, 'Set the password');
  await expect(row).toContainText('SSHA');
  expect(await bindResult(server, CHLOE, 'a-long-enough-one')).toBe(0);

  await row.press('F2');
  await typePassword(page, 'through-the-draft');
  await dialog.getByLabel('Stored as').selectOption('ARGON2');
  await button(dialog, 'Set value').click();
  await save(page);
  await expect(row).toContainText('ARGON2');

  await button(page, 'Password').click();
  await button(dialog, 'Check a password instead…').click();
  const check = page.getByRole('dialog', { name: /^Check the password/ });
  const tries = [
    ['through-the-draft', 'The password is right.'],
    ['wrong', 'The password is wrong.'],
    ['wrong again', 'The password is wrong.'],
    ['through-the-draft', 'The account is locked.'],
  ];
  for (const [password, verdict] of tries) {
    await check.getByLabel('Password').fill(password);
    await button(check, 'Check').click();
    await expect(check).toContainText(verdict);
  }
  await button(check, 'Close').click();

  await expect(accountStrip(page)).toContainText('Bad passwords 2');
  await changeAccount(page, 'Unlock');
  expect(await bindResult(server, CHLOE, 'through-the-draft')).toBe(0);
  await changeAccount(page, 'Disable');
  await expect(accountStrip(page).getByRole('status')).toHaveText(/^Disabled/);
  expect(await bindResult(server, CHLOE, 'through-the-draft')).toBe(49);
});

test('a hash that the server cannot check is found out, and clear text takes a choice', async ({
  openLdap,
  launch,
}) => {
  const server = await openLdap();
  const { page } = await launch();
  await addConnection(page, { url: server.url });
  await goToDn(page, CHLOE);
  await button(page, 'Password').click();
  await button(page, 'Generate').click();
  await page.getByLabel('Stored as').selectOption('ARGON2');
  await button(page, 'Review').click();
  await applyDialog(page, 'Set the password');
  await expect(page.getByText('The new password does not bind')).toBeVisible();

  await goToDn(page, personDn('j.mueller'));
  await expect(page.getByRole('heading', { name: 'Jörg Müller' })).toBeVisible();
  await startAttribute(page, 'userPassword');
  await typePassword(page, 'in-the-clear');
  await expect(page.getByLabel('Stored as')).toHaveValue('server');
  await page.getByLabel('Stored as').selectOption('typed');
  await expect(page.getByRole('dialog')).toContainText('This is no hash.');
  await button(page, 'Set value').click();
  await expect(await review(page)).toContainText('it is stored as clear text');
  await apply(page);
  expect(await server.texts(personDn('j.mueller'), 'userPassword')).toEqual(['in-the-clear']);
});

test('add members, and see nested groups', async ({ openLdap, launch }) => {
  const groupDn = (name) => `cn=${name},${GROUPS}`;
  const group = (name, ...members) =>
    entryLdif(groupDn(name), { objectClass: 'groupOfNames', cn: name, member: members.map(groupDn) });
  const server = await openLdap({ ldif: COMPANY + group('staff', 'engineering', 'all') + group('all', 'staff') });
  const { page } = await launch();
  await addConnection(page, { url: server.url });

  await goToDn(page, groupDn('all'));
  await button(page, 'Add members').click();
  await page.getByRole('combobox', { name: 'Find an entry' }).fill('Jörg');
  await page.getByRole('option', { name: /Jörg Müller/ }).click();
  await page.getByRole('textbox', { name: 'New members' }).press('ControlOrMeta+End');
  await page.keyboard.insertText('h.larsen@example.test\nnobody');
  await button(page, 'Review').click();
  await expect(page.getByRole('note')).toContainText('nobody: not found');
  await button(page, 'Review the other 2').click();
  await applyDialog(page, 'Add 2 members');
  expect(await server.texts(groupDn('all'), 'member')).toEqual([
    groupDn('staff'),
    personDn('j.mueller'),
    personDn('h.larsen'),
  ]);

  await expand(page, 'ou=people');
  await treeItem(page, 'uid=c.okafor').click();
  await page.getByRole('tab', { name: 'Member of 3' }).click();
  const groups = page.getByRole('list', { name: 'Groups' }).getByRole('listitem');
  await expect(groups).toHaveText([
    /^engineering.*direct$/,
    /^staff.*in a cycle/,
    /^all.*through engineering › staff$/,
  ]);
  await button(page, 'Remove from engineering').click();
  await applyDialog(page, 'Remove uid=c.okafor');
  await expect(page.getByRole('tab', { name: 'Member of 0' })).toBeVisible();

  await treeItem(page, 'uid=c.okafor').click();
  await treeItem(page, 'uid=j.mueller').click({ modifiers: ['ControlOrMeta'] });
  await chooseFromTreeMenu(page, 'uid=j.mueller', 'Add to group…');
  await page.getByRole('combobox', { name: 'Group' }).fill('engin');
  await page.getByRole('option', { name: /engineering/ }).click();
  await button(page, 'Review').click();
  await applyDialog(page, 'Add 2 members');
  expect(await server.texts(groupDn('engineering'), 'member')).toEqual(
    ['h.larsen', 'c.okafor', 'j.mueller'].map(personDn),
  );
});

test('a user who must change their password can do so, and goes on browsing', async ({ openLdap, launch }) => {
  const server = await openLdap(WITH_POLICY);
  await server.modify(`dn: ${CHLOE}\nchangetype: modify\nreplace: pwdReset\npwdReset: TRUE\n`);
  const { page } = await launch();
  await addConnection(page, { url: server.url, bindName: CHLOE, name: 'Mine' });
  await expect(page.getByRole('tree')).toContainText('unreadable');
  await expect(page.getByRole('contentinfo')).toContainText('must be changed');
  await chooseFromTreeMenu(page, 'Mine', 'Change my password…');
  await typePassword(page, 'chosen-by-myself');
  await page.getByLabel('Current password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await applyDialog(page, 'Set the password');
  expect(await server.as(CHLOE, 'chosen-by-myself').texts(CHLOE, 'uid')).toEqual(['c.okafor']);
  await expect(treeItem(page, 'ou=people')).toBeVisible();
  await expect(page.getByRole('tree')).not.toContainText('unreadable');
  await expect(page.getByRole('contentinfo')).not.toContainText('must be changed');
  await goToDn(page, CHLOE);
  await expect(page.getByRole('tab', { name: 'Member of 1' })).toBeVisible();
  await expect(accountStrip(page)).toContainText('Bad passwords 0');
});
