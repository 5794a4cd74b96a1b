import { readFileSync } from 'node:fs';
import { addConnection } from './actions/connections';
import { valueRow } from './actions/entry';
import { fillFields } from './actions/operations';
import { button } from './actions/page';
import { applyReviewed, submitAndApply } from './actions/review';
import {
  actOnResults,
  filterField,
  palette,
  rerunFilter,
  resultsGrid,
  runCommand,
  runFilter,
  shownDns,
  typeInPalette,
} from './actions/search';
import { chooseFromTreeMenu, expand, treeItem } from './actions/tree';
import { parseToolOutput } from './servers/ldap-tools';
import { SUFFIX } from './servers/openldap';
import { COMPANY, crowdLdif, GROUPS, ODDITIES, PEOPLE, personDn, personLdif } from './servers/sample-data';
import { PASSWORD } from './servers/support';
import { expect, test } from './support/test';

const CROWD = `ou=crowd,${SUFFIX}`;
const combo = (scope, name) => scope.getByRole('combobox', { name, exact: true });
const row = (page, dn) => resultsGrid(page).getByRole('row', { name: dn, exact: true });
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const expectDns = (page, dns) => expect.poll(async () => (await shownDns(page)).sort()).toEqual(dns.toSorted());

test('the builder, the filter editor and the grid', async ({ openLdap, launch }) => {
  const tricky = personLdif('tricky', { description: '*)(uid=*' });
  const server = await openLdap({ ldif: COMPANY + ODDITIES + tricky + crowdLdif('crowd', 1500) });
  const { page } = await launch();
  await addConnection(page, { url: server.url, name: 'Production' });
  const form = page.getByRole('form', { name: 'Search' });
  const conditions = form.getByRole('group', { name: 'Condition', exact: true });
  const byTool = async (filter, base = SUFFIX) => (await server.search(base, { filter })).map(({ dn }) => dn);

  await test.step('what is typed in the builder is only text', async () => {
    await button(page, 'New search').click();
    await combo(form, 'Attribute').fill('descr');
    await page.getByRole('option', { name: 'description' }).click();
    await combo(form, 'Value').fill('*)(uid=*');
    await expect(filterField(page)).toHaveText('(description=\\2a\\29\\28uid=\\2a)');
    await page.keyboard.press('Enter');
    await expectDns(page, [personDn('tricky')]);
    await expect(page.getByRole('note')).toContainText('Not followed: 1 reference');
  });

  await test.step('the builder follows the text, and the text follows the builder', async () => {
    await filterField(page).fill('&(mail=*@example.test)(|(sn=Oka*)(!(title=*)))');
    await expect(conditions).toHaveCount(3);
    await expect(combo(conditions.nth(1), 'Operator')).toHaveValue('startsWith');
    await expect(conditions.nth(2).getByRole('checkbox', { name: 'not' })).toBeChecked();
    await button(form, 'Add condition').first().click();
    await combo(conditions.nth(3), 'Attribute').fill('createTimestamp');
    await combo(conditions.nth(3), 'Operator').selectOption('at least');
    await conditions.nth(3).getByLabel('Date').fill('2020-02-15');
    await expect(filterField(page)).toHaveText(/^\(&\(mail=.*\)\)\)\(createTimestamp>=2020021[45]\d{6}Z\)\)$/);
    await combo(form, 'Base').fill('peop');
    await page.getByRole('option', { name: PEOPLE }).click();
    await button(form, 'Search').click();
    await expectDns(page, await byTool(await filterField(page).textContent(), PEOPLE));
    await row(page, personDn('c.okafor')).click();
    await expect(page.getByRole('region', { name: 'Selected entry' })).toContainText('Senior Engineer');
    await button(form, 'Builder').click();
  });

  await test.step('completion, and errors where they are', async () => {
    await filterField(page).fill('(cn=Kit (temp))');
    await expect(form).toContainText('Invalid filter at character 9');
    await expect(form.locator('.cm-lintRange-error')).toHaveText('(');
    await filterField(page).fill('');
    await filterField(page).pressSequentially('homeDir');
    await expect(page.getByRole('option', { name: /^homeDirectory/ })).toBeVisible();
    await page.keyboard.press('Tab');
    await page.keyboard.type('=*');
    await page.keyboard.press('Enter');
    await expectDns(page, [personDn('c.okafor')]);
  });

  await test.step('columns, and copying', async () => {
    await button(page, 'Choose columns').click();
    await page.getByRole('checkbox', { name: 'description' }).uncheck();
    await combo(page, 'Add a column').fill('userPassword');
    await page.keyboard.press('Enter');
    await expect(resultsGrid(page).getByRole('columnheader')).toHaveText(['DN', 'cn', 'mail', 'userPassword']);
    await expect(row(page, personDn('c.okafor'))).toContainText('••••••••');
    const header = resultsGrid(page).getByRole('columnheader', { name: 'cn' });
    const { x, y, width } = await header.boundingBox();
    await page.mouse.move(x + width - 3, y + 12);
    await page.mouse.down();
    await page.mouse.move(x + 90, y + 12);
    await page.mouse.up();
    await expect(header).toHaveCSS('width', '90px');
    await row(page, personDn('c.okafor')).click();
    await page.keyboard.press('ControlOrMeta+C');
    await expect
      .poll(() => clipboard(page))
      .toContain('\tChloé Okafor\tc.okafor@example.test; cokafor@old.example.test\t••••••••');
    await runCommand(page, 'Copy as ldapsearch');
    await expect
      .poll(() => clipboard(page))
      .toMatch(/^ldapsearch .* -W -b ou=people,.* '\(homeDirectory=\*\)' cn mail/);
    await runCommand(page, 'Copy as LDAP URL');
    await expect.poll(() => clipboard(page)).toContain(`${server.url}/${PEOPLE}?cn,mail`);
  });

  await test.step('a missing base, a limit, and many rows', async () => {
    await combo(form, 'Base').fill(`ou=none,${CROWD}`);
    await rerunFilter(page, 'uid=*');
    await expect(page.getByRole('note')).toContainText(`The deepest entry that does is ${CROWD}.`);
    await button(page, 'Search from there').click();
    await expect(page.getByRole('status').filter({ hasText: '1,500 entries' })).toBeVisible();
    await button(resultsGrid(page), 'cn').click();
    await button(resultsGrid(page), 'cn').click();
    await expect.poll(async () => (await shownDns(page))[0]).toBe(`uid=user1500,${CROWD}`);
    await row(page, `uid=user1499,${CROWD}`).click();
    await page.keyboard.press('Shift+End');
    await expect(row(page, `uid=user1,${CROWD}`)).toBeInViewport();
    await expect(page.getByRole('status').filter({ hasText: '1,499 selected' })).toBeVisible();
    expect((await shownDns(page)).length).toBeLessThan(100);
    await button(form, 'Options').click();
    await form.getByLabel('Size limit').fill('3');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toContainText(/Incomplete. A size limit.*asks for at most 3\./);
    await expect.poll(() => shownDns(page)).toHaveLength(3);
  });
});

test('the palette, saved searches, the log, and tabs after a restart', async ({ openLdap, launch }) => {
  const server = await openLdap();
  const { page, home, stop } = await launch();
  await addConnection(page, { url: server.url, name: 'Production' });
  const heading = (name) => page.getByRole('heading', { name, level: 1 });

  await test.step('a name, a DN, a URL, a filter and commands', async () => {
    await typeInPalette(page, 'c.okafor@');
    await expect(page.getByRole('option', { name: 'Chloé Okafor' })).toBeVisible();
    await palette(page).fill('müller');
    await page.keyboard.press('Enter');
    await expect(heading('Jörg Müller')).toBeVisible();
    await typeInPalette(page, `${server.url}/${GROUPS}`);
    await page.keyboard.press('Enter');
    await expect(heading('groups')).toBeVisible();
    await typeInPalette(page, personDn('h.larsen'));
    await page.keyboard.press('Enter');
    await expect(heading('Henrik Larsen')).toBeVisible();
    await typeInPalette(page, '>');
    await expect(page.getByRole('option', { name: 'Go to DN… Ctrl L' })).toBeVisible();
    await palette(page).fill('>bookmark');
    await page.keyboard.press('Enter');

    await valueRow(page, 'sn', 'Larsen').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Compare on the server…' }).click();
    const dialog = page.getByRole('dialog', { name: 'Compare a value' });
    await button(dialog, 'Compare').click();
    await expect(dialog).toContainText('True');
    await combo(dialog, 'Attribute').fill('userPassword');
    await dialog.getByLabel('Value').fill('wrong-guess');
    await page.keyboard.press('Enter');
    await expect(dialog).toContainText('False');
    await button(dialog, 'Close').click();

    await typeInPalette(page, '(sn=Okafor)');
    await page.keyboard.press('Enter');
    await expectDns(page, [personDn('c.okafor')]);
  });

  await test.step('a saved search asks for its parameter, and escapes it', async () => {
    await runFilter(page, '(uid={name})');
    await page.keyboard.press('ControlOrMeta+S');
    await page.getByRole('textbox', { name: 'Name' }).fill('By uid');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('tab', { name: 'By uid' })).toBeVisible();
    await runCommand(page, 'Close tab');
    await typeInPalette(page, 'by uid');
    await page.keyboard.press('Enter');
    const name = page.getByRole('group', { name: 'Parameters' }).getByLabel('name');
    await expect(name).toBeFocused();
    await name.fill('*');
    await page.keyboard.press('Enter');
    await expect(page.getByText('No entry matches.')).toBeVisible();
    await name.fill('j.mueller');
    await page.keyboard.press('Enter');
    await expectDns(page, [personDn('j.mueller')]);
  });

  await test.step('the log', async () => {
    await button(page, 'Operations log').click();
    const log = page.getByRole('table', { name: 'Operations' });
    await expect(log.getByRole('row', { name: '(uid=\\2a)' })).toContainText('success (0)');
    await page.getByRole('textbox', { name: 'Filter the log' }).fill('compareFalse');
    await expect(log.getByRole('row')).toHaveText([/^Time/, /Compare.*userPassword=••••••••.*compareFalse \(5\)/]);
  });

  await runCommand(page, 'History');
  await page.getByRole('tab', { name: '(sn=Okafor)' }).click();
  await runCommand(page, 'About this server');
  await page.getByRole('tab', { name: '(sn=Okafor)' }).click();
  const storedTabs = () => JSON.parse(readFileSync(`${home}/tabs.json`, 'utf8')).tabs;
  await expect(() =>
    expect(storedTabs().map(({ active }) => active)).toEqual([false, true, false, false, false, false]),
  ).toPass();
  await stop();

  const again = (await launch([], { home })).page;
  const titles = ['h.larsen', '(sn=Okafor)', 'By uid', 'Operations log', 'History', /Server|Production/];
  const tabs = again.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab');
  await expect(tabs).toHaveText(titles);
  await button(again, 'Open the connection').click();
  await again.getByRole('dialog').getByLabel('Password', { exact: true }).fill(PASSWORD);
  await again.keyboard.press('Enter');
  await expectDns(again, [personDn('c.okafor')]);
  await expect(tabs).toHaveText(titles);
  await typeInPalette(again, '');
  await expect(again.getByRole('listbox', { name: 'Matches' }).getByRole('option')).toContainText([
    'By uid',
    'h.larsen',
    '(uid=j.mueller)',
  ]);
  await again.getByRole('option', { name: /^h.larsen/ }).click();
  await expect(again.getByRole('heading', { name: 'Henrik Larsen' })).toBeVisible();

  await typeInPalette(again, `${server.socketUrl}/${PEOPLE}?sn?one?(uid=j*)`);
  await again.getByRole('option', { name: 'Connect anonymously' }).click();
  await expectDns(again, [personDn('j.mueller')]);
});

test('acting on results and on the tree', async ({ openLdap, launch }) => {
  const server = await openLdap();
  const window = await launch();
  const { page } = window;
  await addConnection(page, { url: server.url });
  const everyone = ['c.okafor', 'h.larsen', 'j.mueller'].map(personDn);
  const [chloe, henrik, joerg] = everyone;
  const before = await server.dump(SUFFIX);
  await runFilter(page, '(uid=*)');
  await expectDns(page, everyone);

  await test.step('a bulk edit of all results is one change in History', async () => {
    await actOnResults(page, 'Bulk edit…');
    await fillFields(page.getByRole('dialog'), { Attribute: 'mail', Values: '{uid}@example.com' });
    await submitAndApply(page, 'mail: j.mueller@example.com');
    expect(await server.texts(chloe, 'mail')).toEqual(['c.okafor@example.com']);
    await expect(row(page, joerg)).toContainText('j.mueller@example.com');
    await runCommand(page, 'History');
    await button(page, 'Undo…').click();
    await applyReviewed(page);
    expect(await server.dump(SUFFIX)).toEqual(before);
    await page.getByRole('tab', { name: '(uid=*)' }).click();
    await expect(row(page, chloe)).toContainText('cokafor@old.example.test');
  });

  await test.step('add all results to a group', async () => {
    await actOnResults(page, 'Add to group…');
    await combo(page, 'Group').fill('engin');
    await page.getByRole('option', { name: 'engineering' }).click();
    await submitAndApply(page);
    expect((await server.texts(`cn=engineering,${GROUPS}`, 'member')).sort()).toEqual(everyone);
    await runFilter(page, '(uid=*.*)');
  });

  await test.step('export and move the selected rows', async () => {
    await row(page, henrik).click();
    await row(page, joerg).click({ modifiers: ['ControlOrMeta'] });
    await actOnResults(page, 'Export…');
    const file = await window.saved(() => button(page.getByRole('dialog'), 'Export').click());
    expect(
      parseToolOutput(String(file.bytes))
        .map(({ dn }) => dn)
        .sort(),
    ).toEqual([henrik, joerg]);

    await row(page, joerg).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Move to…' }).click();
    await fillFields(page.getByRole('dialog'), { 'New parent': GROUPS });
    await submitAndApply(page);
    await expectDns(page, [chloe, `uid=h.larsen,${GROUPS}`, `uid=j.mueller,${GROUPS}`]);
  });

  await test.step('a bulk edit in the tree names the entry that fails', async () => {
    await expand(page, 'ou=people');
    await treeItem(page, 'uid=c.okafor').click({ modifiers: ['ControlOrMeta'] });
    await chooseFromTreeMenu(page, 'uid=c.okafor', 'Bulk edit…');
    await fillFields(page.getByRole('dialog'), { Attribute: 'title', Values: 'Lead' });
    await button(page, 'Review').click();
    await page.getByRole('checkbox', { name: 'Go on after a failure' }).check();
    await button(page, 'Apply').click();
    await expect(page.getByRole('alert')).toContainText(`${PEOPLE}:`);
    await button(page, 'Close').click();
    expect(await server.texts(chloe, 'title')).toEqual(['Lead']);
  });

  await test.step('Delete takes the selected rows', async () => {
    await runFilter(page, '(&(uid=*)(!(title=*)))');
    await row(page, `uid=h.larsen,${GROUPS}`).click();
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.press('Delete');
    await applyReviewed(page);
    await expect(page.getByText('No entry matches.')).toBeVisible();
    expect((await server.search(SUFFIX, { filter: '(uid=*)' })).map(({ dn }) => dn)).toEqual([chloe]);
  });
});

test('the filter field leaves the focus where the user has put it while its code was loading', async ({ launch }) => {
  const { page } = await launch(['--demo']);
  let letThrough = () => {};
  const held = new Promise((resolve) => (letThrough = resolve));
  await page.route('**/CodeMirror-*.js', (route) => held.then(() => route.continue()));
  await page.getByRole('button', { name: 'New search' }).click();
  const attribute = page.getByRole('combobox', { name: 'Attribute', exact: true });
  await attribute.click();
  letThrough();
  await expect(
    page.getByRole('form', { name: 'Search' }).getByRole('textbox', { name: 'Filter', includeHidden: true }),
  ).toBeVisible();
  await expect(attribute).toBeFocused();
});
