import { writeFileSync } from 'node:fs';
import { addValue, apply, changeValue, goToDn, review, reviewPanel, save, valueRow } from './actions/entry';
import { button } from './actions/page';
import { chooseFromTreeMenu, treeItem } from './actions/tree';
import { ADMIN, CONFIG_ADMIN, SUFFIX, SUFFIX_LDIF } from './servers/openldap';
import { startProxy } from './servers/proxy';
import { COMPANY, PEOPLE, personDn } from './servers/sample-data';
import { PASSWORD, scratchFolder } from './servers/support';
import { expect, test } from './support/test';

const CHLOE = personDn('c.okafor');
const change = (server, lines) => server.modify(`dn: ${CHLOE}\nchangetype: modify\n${lines}\n`);

test('an edit meets someone else’s, and so does its undo', async ({ openLdap, launch }) => {
  const server = await openLdap();
  const { page } = await launch(server.flags);
  const dialog = page.getByRole('dialog');
  await goToDn(page, CHLOE);
  await changeValue(page, 'title', 'Senior Engineer', 'Staff Engineer');
  await addValue(page, 'mail', 'mine@example.test');
  await review(page);
  await change(server, 'replace: title\ntitle: Manager\n-\nadd: mail\nmail: theirs@example.test\n-\nadd: l\nl: Oslo');
  await apply(page);
  const title = dialog.getByRole('group', { name: 'title' });
  await expect(title).toContainText('Base, as you read itSenior EngineerTheirsManagerMineStaff Engineer');
  await button(dialog, 'Back to my draft').click();
  await expect(valueRow(page, 'title', 'Staff Engineer')).toContainText('changed');
  expect(await server.texts(CHLOE, 'title')).toContain('Manager');

  await review(page);
  await apply(page);
  await title.getByRole('radio', { name: 'Mine' }).check();
  await expect(button(dialog, 'Review')).toBeDisabled();
  await dialog.getByRole('group', { name: 'mail' }).getByRole('radio', { name: 'Both changes' }).check();
  await button(dialog, 'Review').click();
  await expect(reviewPanel(page)).toContainText('delete: titletitle: Manager');
  await expect(reviewPanel(page)).toContainText('Undo restores everything.');
  await apply(page);
  await expect(valueRow(page, 'l', 'Oslo')).toBeVisible();
  expect(await server.texts(CHLOE, 'title')).toEqual(['Staff Engineer']);
  expect((await server.texts(CHLOE, 'mail')).slice(2)).toEqual(['theirs@example.test', 'mine@example.test']);

  await button(page, 'History').click();
  await button(page.getByRole('region', { name: 'Its inverse' }), 'Copy LDIF').click();
  await expect(page.getByText('Copied the LDIF.')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('delete: mail\nmail: mine@example.test');
  await change(server, 'replace: title\ntitle: Director');
  await button(page, 'Undo…').click();
  await expect(title.getByRole('listitem')).toHaveText(['Staff Engineer', 'Director', 'Manager']);
  await button(dialog, 'Undo only the rest…').click();
  await button(dialog, 'Apply').click();
  await expect(page.getByRole('option')).toHaveText([/^Undo: Edit uid=c.okafor/, /^Edit uid=c.okafor.*partly undone/]);
  expect(await server.texts(CHLOE, 'title')).toEqual(['Director']);
  expect(await server.texts(CHLOE, 'mail')).not.toContain('mine@example.test');
});

test('a deleted subtree comes back after a restart, unless the connection is read-only', async ({
  openLdap,
  launch,
}) => {
  const server = await openLdap();
  const before = await server.dump(SUFFIX);
  const first = await launch(server.flags);
  await chooseFromTreeMenu(first.page, 'ou=people', 'Delete…');
  await expect(first.page.getByRole('region', { name: 'Links' })).toContainText('cn=engineering');
  await button(first.page.getByRole('dialog'), 'Apply').click();
  await expect(first.page.getByRole('dialog')).toHaveCount(0);
  expect(await server.exists(PEOPLE)).toBe(false);

  const { page } = await launch([], { home: first.home });
  const dialog = page.getByRole('dialog');
  await button(page, 'History').click();
  await button(page, 'Undo…').click();
  await expect(page.getByRole('alert')).toContainText(`Connect to ${server.url}`);
  await button(page, 'Add connection').click();
  const fields = { Server: server.url, 'Bind name': ADMIN, Password: PASSWORD, Name: 'Main', Label: 'prod' };
  for (const [name, text] of Object.entries(fields))
    await dialog.getByRole('textbox', { name, exact: true }).fill(text);
  await button(dialog, 'Connect').click();
  await chooseFromTreeMenu(page, /^Main/, 'Make read-only');
  await button(page, 'Undo…').click();
  await expect(dialog).toContainText('adds 4 entries on Main. prod');
  await expect(dialog).toContainText('Undo cannot restore userPassword of 2 entries');
  await expect(button(dialog, 'Apply')).toBeDisabled();
  await button(dialog, 'Cancel').click();
  await chooseFromTreeMenu(page, /^Main/, 'Allow changes');
  await button(page, 'Undo…').click();
  await button(dialog, 'Apply').click();
  await expect(treeItem(page, 'ou=people')).toBeVisible();
  for (const entry of Object.values(before)) delete entry.userPassword;
  expect(await server.dump(SUFFIX)).toEqual(before);
});

test('a save says when its order was not kept, or its answer was lost; a new schema is used at once', async ({
  openLdap,
  launch,
}) => {
  const valsort = ['objectClass: olcValSortConfig', `olcValSortAttr: mail ${SUFFIX} alpha-ascend`];
  const server = await openLdap({ overlays: { valsort }, access: ['to * by users write by * auth'] });
  const proxy = await startProxy(server.port);
  const { page } = await launch(['-H', proxy.url, '-D', CONFIG_ADMIN, '-w', PASSWORD]);
  await goToDn(page, CHLOE);
  await valueRow(page, 'mail', 'c.okafor@example.test').press('Alt+ArrowDown');
  await save(page);
  await expect(page.getByText('the server did not keep the order of mail')).toBeVisible();

  await changeValue(page, 'title', 'Senior Engineer', 'Unanswered');
  proxy.onRequest = (chunk) => {
    if (!chunk.includes('Unanswered')) return true;
    proxy.onReply = () => {
      proxy.onReply = () => true;
      return proxy.cut() ?? false;
    };
    return true;
  };
  await save(page);
  await expect(page.getByText('reading back showed it was applied')).toBeVisible();
  expect(await server.texts(CHLOE, 'title')).toEqual(['Unanswered']);
  expect(proxy.sent.filter((chunk) => chunk.includes('Unanswered'))).toHaveLength(1);

  await goToDn(page, 'cn={3}inetorgperson,cn=schema,cn=config');
  await addValue(page, 'olcObjectClasses', "( 1.3.6.1.4.1.99999.2 NAME 'shoeWearer' AUXILIARY MAY l )");
  await save(page);
  await button(page.getByRole('banner'), 'Schema').click();
  await page.getByRole('textbox', { name: 'Search the schema' }).fill('1.3.6.1.4.1.99999.2');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Definition' }).getByRole('heading')).toHaveText('shoeWearer');
  await proxy.stop();
});

test('a change to a file is undone in that file and in no other', async ({ launch }) => {
  const [folder, home] = [scratchFolder(), scratchFolder()];
  for (const name of ['a', 'b']) writeFileSync(`${folder}/${name}.ldif`, SUFFIX_LDIF + COMPANY);
  const { page } = await launch([`${folder}/a.ldif`], { home });
  await expect(treeItem(page, 'ou=people')).toBeVisible();
  await goToDn(page, CHLOE);
  await changeValue(page, 'sn', 'Okafor', 'Other');
  await save(page);

  const other = (await launch([`${folder}/b.ldif`], { home })).page;
  await expect(treeItem(other, 'ou=people')).toBeVisible();
  await button(other, 'History').click();
  await button(other, 'Undo…').click();
  await expect(other.getByRole('alert')).toContainText('a.ldif has been closed');

  await button(page, 'History').click();
  await button(page, 'Undo…').click();
  await button(page.getByRole('dialog'), 'Apply').click();
  await page.getByRole('tab', { name: 'c.okafor' }).click();
  await expect(valueRow(page, 'sn', 'Okafor')).toBeVisible();
});
