import { addConnection } from './actions/connections';
import { apply, attributeGroup, goToDn, review, save, valueRow } from './actions/entry';
import { chooseFromValueMenu } from './actions/values';
import { CONFIG_ADMIN } from './servers/openldap';
import { COMPANY, entryLdif, GROUPS, personDn, personLdif } from './servers/sample-data';
import { expect, test } from './support/test';

const DATABASE = 'olcDatabase={1}mdb,cn=config';
const rule = (number) => `to dn.subtree="ou=r${number},dc=example,dc=test" by * read`;
const rules = (...numbers) => numbers.map((number, position) => `{${position}}${rule(number)}`);

test('access rules are moved by key, drag and menu, and saved in one request', async ({ openLdap, launch }) => {
  const server = await openLdap({ access: Array.from({ length: 12 }, (_, number) => rule(number)) });
  const { page } = await launch();
  await addConnection(page, { url: server.url, bindName: CONFIG_ADMIN, baseDn: 'cn=config' });
  await goToDn(page, DATABASE);
  const row = (number) => valueRow(page, 'olcAccess', rule(number));
  const stored = () => server.config.texts(DATABASE, 'olcAccess');

  await chooseFromValueMenu(row(10), 'Move to top');
  await expect(row(10)).toHaveText(`0${rule(10)}moved from 10`);
  await expect(await review(page)).toContainText(`replace: olcAccessolcAccess: {0}${rule(10)}olcAccess: {1}${rule(0)}`);
  await apply(page);
  expect(await stored()).toEqual(rules(10, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11));

  await row(0).press('Alt+ArrowDown');
  await page.keyboard.press('Alt+ArrowDown');
  await expect(row(0)).toHaveText(`3${rule(0)}moved from 1`);
  await expect(row(0)).toBeFocused();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(row(0)).toHaveText(/^2/);
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await expect(row(0)).toHaveText(/^3/);

  await row(9)
    .getByTitle('Drag to move')
    .dragTo(row(4), { targetPosition: { x: 400, y: 4 } });
  await expect(row(9)).toHaveText(`5${rule(9)}moved from 10`);
  await row(5).press('Delete');
  await chooseFromValueMenu(row(1), 'Insert above');
  await page.getByLabel('New value of olcAccess').fill(`{7}${rule(20)}`);
  await page.keyboard.press('Enter');
  await expect(row(20)).toBeFocused();
  await chooseFromValueMenu(row(7), 'Insert below');
  await page.getByLabel('New value of olcAccess').fill(rule(2));
  await page.keyboard.press('Enter');
  await row(11).press('F2');
  await expect(page.getByLabel('Value of olcAccess')).toHaveValue(rule(11));
  await page.keyboard.insertText(rule(21));
  await page.keyboard.press('Enter');
  await row(9).click({ button: 'right' });
  await page.keyboard.press('Escape');
  await save(page);
  expect(await stored()).toEqual(rules(10, 20, 1, 2, 0, 3, 9, 4, 6, 7, 2, 8, 21));
  await expect(attributeGroup(page, 'olcAccess').getByRole('row').nth(10)).toHaveText(`10${rule(2)}`);
});

test('other attributes are reordered on purpose, and a large one is walked by key', async ({ openLdap, launch }) => {
  const crowd = `cn=crowd,${GROUPS}`;
  const rooms = Array.from({ length: 201 }, (_, number) => String(number));
  const member = Array.from({ length: 50_000 }, (_, number) => personDn(`u${number}`));
  const server = await openLdap({
    ldif:
      COMPANY +
      personLdif('kit', { mail: ['a@example.test', 'b@example.test'], description: ['a', 'b', 'c'] }) +
      personLdif('lee', { roomNumber: rooms }) +
      entryLdif(crowd, { objectClass: 'groupOfNames', cn: 'crowd', member, o: 'Crowd' }),
  });
  await server.config.modify(
    'dn: olcDatabase={-1}frontend,cn=config\nchangetype: modify\nadd: olcSortVals\nolcSortVals: description\n',
  );
  const { page } = await launch();
  await addConnection(page, { url: server.url });
  await goToDn(page, personDn('kit'));
  await valueRow(page, 'mail', 'b@example.test').press('Alt+ArrowUp');
  await valueRow(page, 'description', 'a').press('Alt+Shift+ArrowDown');
  await expect(valueRow(page, 'description', 'a')).toContainText('moved from 0');
  await save(page);
  expect(await server.texts(personDn('kit'), 'mail')).toEqual(['b@example.test', 'a@example.test']);
  expect(await server.texts(personDn('kit'), 'description')).toEqual(['a', 'b', 'c']);
  await expect(page.getByText('the server did not keep the order of description.')).toBeVisible();

  await goToDn(page, personDn('lee'));
  await valueRow(page, 'roomNumber', '1').press('Delete');
  await page.getByRole('button', { name: 'Show all to reorder' }).click();
  await valueRow(page, 'roomNumber', '200').press('Alt+Shift+ArrowUp');
  await save(page);
  expect(await server.texts(personDn('lee'), 'roomNumber')).toEqual(['200', '0', ...rooms.slice(2, -1)]);

  const row = (index) => valueRow(page, 'member', member.at(index));
  await goToDn(page, crowd);
  await valueRow(page, 'cn', 'crowd').press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await expect(row(0)).toBeFocused();
  await page.keyboard.press('End');
  await page.keyboard.press('ArrowUp');
  await expect(row(-2)).toBeFocused();
  await page.keyboard.press('Delete');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await expect(valueRow(page, 'o', 'Crowd')).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await expect(row(-1)).toBeFocused();
  await page.keyboard.press('Home');
  await expect(row(0)).toBeFocused();
  // The review is asked for while the new value is still being checked against the others.
  await attributeGroup(page, 'member').getByRole('button', { name: 'Add value' }).first().click();
  await page.getByLabel('New value of member', { exact: true }).fill(personDn('new'));
  await expect(await review(page)).toContainText(`member: ${personDn('new')}`);
  await apply(page);
  expect(await server.texts(crowd, 'member')).toEqual([...member.toSpliced(-2, 1), personDn('new')]);
});
