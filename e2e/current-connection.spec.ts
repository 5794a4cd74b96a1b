import { readFileSync } from 'node:fs';
import { apply, changeValue, goToDn, review, reviewPanel, save, valueRow } from './actions/entry';
import { button, statusBar } from './actions/page';
import { applyReviewed, planReview } from './actions/review';
import { rerunFilter, resultsGrid, runCommand, typeInPalette } from './actions/search';
import { chooseFromTreeMenu, treeItem } from './actions/tree';
import { SUFFIX } from './servers/openldap';
import { PASSWORD } from './servers/support';
import { expect, test } from './support/test';
import { activeTab, openTabs, PEOPLE, STAFF, switcher, twoServers, userDn } from './support/two-servers';

const surnames = (servers, uid) => Promise.all(servers.map(async (one) => (await one.texts(userDn(uid), 'sn'))[0]));
const expectCurrent = (page, name) => expect(switcher(page)).toHaveAccessibleName(`Working on ${name}`);

test('the connection just opened takes the next find and write', async ({ openLdap, launch }) => {
  const { page, production, staging, addStaging } = await twoServers({ openLdap, launch });
  await goToDn(page, userDn('u01'));
  await valueRow(page, 'sn', 'Live').click();
  await addStaging();

  await typeInPalette(page, 'u04');
  await page.keyboard.press('Enter');
  await changeValue(page, 'sn', 'Trial', 'Changed');
  await review(page);
  await expect(reviewPanel(page)).toContainText('on Staging');
  await apply(page);
  await expect(valueRow(page, 'sn', 'Changed')).not.toContainText('changed');
  expect(await surnames([production, staging], 'u04')).toEqual(['Live', 'Changed']);
  await expectCurrent(page, 'Staging');
  await expect(statusBar(page)).toContainText(staging.url);

  await runCommand(page, 'Open the demo');
  await expectCurrent(page, 'Northlight Instruments');
  await runCommand(page, 'Close the demo');
  await expectCurrent(page, 'Staging');
});

test('a button, its shortcut and the palette use the connection that the top bar shows', async ({
  openLdap,
  launch,
}) => {
  const { page, production, staging, addStaging } = await twoServers({ openLdap, launch });
  await goToDn(page, userDn('u01'));
  await page.getByRole('tab', { name: 'u01' }).dblclick();
  await addStaging();
  const starts = [
    () => button(page.getByRole('banner'), 'New search').click(),
    () => page.keyboard.press('ControlOrMeta+Shift+F'),
    () => runCommand(page, 'New search'),
  ];
  for (const start of starts) {
    await page.getByRole('tab', { name: 'u01' }).click();
    await treeItem(page, 'Staging').click();
    await start();
    await expect(await rerunFilter(page, '(sn=Trial)')).toContainText('u04');
    await expectCurrent(page, 'Staging');
  }

  // A click into the tab that is already on screen is a choice too.
  await page.getByRole('tab', { name: 'u01' }).click();
  await treeItem(page, 'Staging').click();
  await valueRow(page, 'sn', 'Live').click();
  await expectCurrent(page, 'Production');

  // The entry on screen is not what a command takes, once another connection is the current one.
  await treeItem(page, 'Staging').click();
  await switcher(page).focus();
  await typeInPalette(page, '>Delete');
  await expect(page.getByRole('option', { name: /^Delete…/ })).toBeDisabled();
  await page.keyboard.press('Escape');

  await runCommand(page, 'LDIF editor');
  await expect(activeTab(page)).toHaveAccessibleName('LDIF editor on Staging');
  await page.getByRole('combobox', { name: 'Run on' }).selectOption('Production');
  await expect(activeTab(page)).toHaveAccessibleName('LDIF editor on Production');
  await expectCurrent(page, 'Production');
  await page
    .getByRole('textbox', { name: 'LDIF' })
    .fill(`dn: ${userDn('u02')}\nchangetype: modify\nreplace: sn\nsn: Scripted\n`);
  await button(page, 'Review and run').click();
  await expect(planReview(page)).toHaveAccessibleName(/on Production/);
  await applyReviewed(page);
  expect(await surnames([production, staging], 'u02')).toEqual(['Scripted', 'Trial']);
});

test('a key in a list acts on that list, whichever connection was current', async ({ openLdap, launch }) => {
  const { page, production, staging, addStaging } = await twoServers({ openLdap, launch });
  await addStaging();
  await goToDn(page, userDn('u01'));
  await treeItem(page, 'Production').click();
  await typeInPalette(page, '(uid=u02)');
  await page.keyboard.press('Enter');
  await resultsGrid(page)
    .getByRole('row', { name: userDn('u02') })
    .click();

  await page.keyboard.press('ControlOrMeta+J');
  await expect(page.getByRole('menuitemradio', { name: 'Production' })).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expectCurrent(page, 'Staging');
  await expect(resultsGrid(page)).toBeFocused();
  await page.keyboard.press('Delete');
  await applyReviewed(page, 'on Production');
  expect([await production.exists(userDn('u02')), await staging.exists(userDn('u02'))]).toEqual([false, true]);
});

test('a DN opens on the current connection, and on another only by name', async ({ openLdap, launch }) => {
  const { page, addStaging } = await twoServers({ openLdap, launch });
  await addStaging({ baseDn: PEOPLE });
  await treeItem(page, PEOPLE).click();
  await goToDn(page, STAFF);
  await expect(valueRow(page, 'description', 'Trial')).toBeVisible();

  await typeInPalette(page, STAFF);
  const matches = page.getByRole('listbox', { name: 'Matches on Staging' }).getByRole('option');
  await expect(matches.first()).toHaveText(`Go to${STAFF}`);
  await matches.filter({ hasText: 'Open on Production' }).click();
  await expect(valueRow(page, 'description', 'Live')).toBeVisible();

  await switcher(page).click();
  await page.getByRole('menuitemradio', { name: 'Staging' }).click();
  await expect(page.getByRole('menu')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+L');
  const dialog = page.getByRole('dialog', { name: 'Go to DN on Staging' });
  await dialog.getByRole('textbox', { name: 'DN' }).fill(SUFFIX);
  await button(dialog, 'Open on Production').click();
  await expect(activeTab(page)).toHaveAccessibleName('example on Production');
});

test('tabs and headers name their connection, and the current one follows them', async ({ openLdap, launch }) => {
  const { page, production, staging, addStaging } = await twoServers({ openLdap, launch });
  await goToDn(page, userDn('u02'));
  await changeValue(page, 'sn', 'Live', 'First');
  await save(page);
  await expect(activeTab(page)).toHaveAccessibleName('u02');
  await addStaging();
  await expect(activeTab(page)).toHaveAccessibleName('u02 on Production');
  await goToDn(page, userDn('u02'));
  await changeValue(page, 'sn', 'Trial', 'Second');
  await save(page);
  expect(await surnames([production, staging], 'u02')).toEqual(['First', 'Second']);

  const [first, second] = [openTabs(page).first(), openTabs(page).last()];
  await expect(second).toHaveAccessibleName('u02 on Staging');
  await expect(first).toHaveAttribute('title', `${userDn('u02')} on Production`);
  await expect(first.locator('.connection-name')).toHaveCSS('background-color', 'rgb(194, 54, 54)');
  await page.keyboard.press('Alt+PageUp');
  await expectCurrent(page, 'Production');
  await expect(switcher(page)).toContainText('prod');
  await expect(page.getByRole('tabpanel', { name: 'u02 on Production' }).getByText('Production')).toBeVisible();

  await page.keyboard.press('ControlOrMeta+Shift+H');
  await expect(page.getByRole('listbox', { name: 'History' }).getByRole('option', { selected: true })).toContainText(
    'Production',
  );
  await chooseFromTreeMenu(page, 'Production', 'Disconnect');
  await expectCurrent(page, 'Staging');
  await expect(statusBar(page)).toContainText(staging.url);
});

test('a connection that opens stays current, though its tabs come back behind another', async ({
  openLdap,
  launch,
}) => {
  const first = await twoServers({ openLdap, launch });
  await goToDn(first.page, userDn('u01'));
  await activeTab(first.page).dblclick();
  await first.addStaging();
  await goToDn(first.page, userDn('u02'));
  await openTabs(first.page).first().click();
  const storedTabs = () => JSON.parse(readFileSync(`${first.home}/tabs.json`, 'utf8')).tabs;
  await expect(() => expect(storedTabs().map(({ active }) => active)).toEqual([true, false])).toPass();
  await first.stop();

  const { page } = await launch([], { home: first.home });
  await expectCurrent(page, 'Production (not connected)');
  await expect(openTabs(page).last()).toHaveAccessibleName('u02 on Staging');
  await switcher(page).click();
  await page.getByRole('menuitemradio', { name: 'Staging' }).click();
  await page.getByRole('dialog').getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.keyboard.press('Enter');
  await expect(openTabs(page).last()).toHaveAttribute('title', userDn('u02'));
  await expect(activeTab(page)).toHaveAccessibleName('u01 on Production');
  await expectCurrent(page, 'Staging');
});

test('Delete in the tree never reaches an entry that is not selected there', async ({ openLdap, launch }) => {
  const { page, addStaging } = await twoServers({ openLdap, launch });
  await addStaging();
  await goToDn(page, userDn('u02'));
  await expect(treeItem(page, 'uid=u02')).toHaveAttribute('aria-selected', 'true');
  await treeItem(page, 'cn=staff')
    .first()
    .click({ modifiers: ['ControlOrMeta'] });
  await treeItem(page, 'ou=People')
    .first()
    .click({ modifiers: ['ControlOrMeta'] });
  await expect(page.getByText('2 entries selected')).toBeVisible();

  await page.keyboard.press('ControlOrMeta+End');
  await expectCurrent(page, 'Staging');
  await expect(page.getByRole('treeitem', { selected: true })).toHaveText(['cn=staff']);
  await page.keyboard.press('Delete');
  await expect(planReview(page)).toHaveAccessibleName('Delete cn=staff on Staging');
});

test('an earlier search runs on its own connection, and Find does not claim otherwise', async ({
  openLdap,
  launch,
}) => {
  const { page, addStaging } = await twoServers({ openLdap, launch });
  await typeInPalette(page, '(sn=Live)');
  await page.keyboard.press('Enter');
  await addStaging();
  await typeInPalette(page, '');
  const earlier = page.getByRole('option', { name: '(sn=Live)' });
  await expect(earlier).toContainText('Production');
  await expect(page.getByText('Matches on Staging')).toBeHidden();
  await earlier.click();
  await expectCurrent(page, 'Production');
});
