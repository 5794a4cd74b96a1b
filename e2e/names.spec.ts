import { readdirSync, readFileSync } from 'node:fs';
import { addConnection } from './actions/connections';
import { changeValue, goToDn, save, valueRow } from './actions/entry';
import { dialog, fillFields } from './actions/operations';
import { applyReviewed, submitAndApply } from './actions/review';
import { expand, treeItem } from './actions/tree';
import { mountLdif, twins, withMounts } from './servers/exact-names';
import { PASSWORD } from './servers/support';
import { expect, test } from './support/test';

const { top, upper, lower, ldif } = twins('maps');
const MAPS = withMounts(ldif + mountLdif('siteName=North', top, { description: 'site' }));
const tabs = (page) => page.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab');
const selected = (page) => page.getByRole('treeitem', { selected: true });
const description = (page, text) => valueRow(page, 'description', text);

test('entries whose names differ only in case are two, and the spellings of one name are one', async ({
  openLdap,
  launch,
}) => {
  const server = await openLdap(MAPS);
  const first = await launch(server.flags);
  let { page } = first;
  const row = (key) => treeItem(page, `automountKey=${key}`);

  await test.step('an edit goes to the entry that was clicked', async () => {
    await expand(page, 'ou=maps');
    await row('Data').click();
    await expect(description(page, 'upper')).toBeVisible();
    await row('data').click();
    await changeValue(page, 'description', 'lower', 'edited');
    await expect(row('data').getByRole('img', { name: 'unsaved' })).toBeVisible();
    await expect(page.getByRole('tree').getByRole('img', { name: 'unsaved' })).toHaveCount(1);
    await save(page);
    expect(await server.texts(upper, 'description')).toEqual(['upper']);
    expect(await server.texts(lower, 'description')).toEqual(['edited']);
  });

  await test.step('another spelling leads to the same tab and row', async () => {
    await treeItem(page, 'siteName=North').dblclick();
    await expect(description(page, 'site')).toBeVisible();
    await goToDn(page, `MOUNTKEY=\\64ata, ${top.toUpperCase()}`);
    await expect(description(page, 'edited')).toBeVisible();
    await expect(selected(page)).toHaveAccessibleName('automountKey=data');
    await goToDn(page, `sitename=NORTH,${top}`);
    await expect(selected(page)).toHaveAccessibleName('siteName=North');
    await expect(tabs(page)).toHaveText([/^data/, /^North/]);
  });

  await test.step('each has a draft of its own, which outlasts a kill', async () => {
    await goToDn(page, `cn=both,${upper}`);
    await changeValue(page, 'description', 'in upper', 'draft one');
    await goToDn(page, `cn=both,${lower}`);
    await changeValue(page, 'description', 'in lower', 'draft two');
    const stored = () => readdirSync(first.home, { recursive: true }).filter((name) => /^drafts.+\.json$/.test(name));
    await expect.poll(stored).toHaveLength(2);
    await first.kill();
    ({ page } = await launch(server.flags, { home: first.home }));
    await expect(tabs(page).getByRole('img', { name: 'unsaved' })).toHaveCount(2);
    await goToDn(page, `cn=both,${upper}`);
    await expect(description(page, 'draft one')).toBeVisible();
  });

  await test.step('a rename takes along only the drafts below that entry', async () => {
    await row('Data').click();
    await page.keyboard.press('F2');
    await fillFields(dialog(page, 'Rename automountKey=Data'), { Value: 'DATA' });
    await submitAndApply(page);
    await expect(selected(page)).toHaveAccessibleName('automountKey=DATA');
    for (const [key, text] of Object.entries({ DATA: 'draft one', data: 'draft two' })) {
      const dn = `cn=both,automountKey=${key},${top}`;
      await goToDn(page, dn);
      await expect(description(page, text)).toBeVisible();
      await save(page);
      expect(await server.texts(dn, 'description')).toEqual([text]);
    }
  });

  await test.step('both can be marked, and deleted', async () => {
    await row('DATA').click();
    await row('data').click({ modifiers: ['ControlOrMeta'] });
    await expect(selected(page)).toHaveCount(2);
    await page.keyboard.press('Delete');
    await applyReviewed(page, 'Delete 2 entries and 4 entries below');
    expect((await server.search(top)).map(({ dn }) => dn)).toEqual([top, `siteName=North,${top}`]);
  });
});

test('tabs that come back before the schema does stay apart, and are then found by any spelling', async ({
  openLdap,
  launch,
}) => {
  const server = await openLdap(MAPS);
  const first = await launch();
  await addConnection(first.page, { url: server.url });
  for (const dn of [`siteName=North,${top}`, upper, lower]) {
    await goToDn(first.page, dn);
    await tabs(first.page).last().dblclick();
  }
  const stored = () => JSON.parse(readFileSync(`${first.home}/tabs.json`, 'utf8')).tabs;
  await expect(() => expect(stored().filter(({ transient }) => !transient)).toHaveLength(3)).toPass();
  await first.stop();

  const { page } = await launch([], { home: first.home });
  await page.getByRole('button', { name: 'Open the connection' }).click();
  await page.getByRole('dialog').getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.keyboard.press('Enter');
  await expect(description(page, 'lower')).toBeVisible();
  await goToDn(page, `sitename=nORTH,${top}`);
  await expect(description(page, 'site')).toBeVisible();
  await expect(tabs(page)).toHaveText(['North', 'Data', 'data']);
});
