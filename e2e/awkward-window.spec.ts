import { attributeGroup, goToDn } from './actions/entry';
import { chooseFile, scratchFile } from './actions/files';
import { importFile } from './actions/import';
import { chooseFromMenu } from './actions/menu';
import { button } from './actions/page';
import { planReview, submitAndApply } from './actions/review';
import { rerunFilter, resultsGrid, runCommand, runFilter, typeInPalette } from './actions/search';
import { chooseFromTreeMenu, expand, treeItem } from './actions/tree';
import { ARABIC, AWKWARD, DEPARTMENT, deepDn, REGION, SERVICES } from './servers/awkward-data';
import { SUFFIX } from './servers/openldap';
import { PEOPLE, personDn } from './servers/sample-data';
import { expect, test } from './support/test';
import { layoutFaults } from './tour/layout';

async function openAwkward({ launch, openLdap }) {
  const server = await openLdap({ tls: false, ldif: AWKWARD });
  const window = await launch(server.flags);
  await expect(treeItem(window.page, 'ou=people')).toBeVisible();
  return { server, window, page: window.page };
}

/** What is drawn in the place of each text that is cut in the middle. */
const drawnIn = (area) =>
  area
    .locator('[data-shortened]')
    .evaluateAll((all) => all.map((element) => /^"(.*?)"/.exec(getComputedStyle(element, '::after').content)[1]));

async function expectEndsShown(area, start, names = SERVICES) {
  for (const name of names)
    await expect
      .poll(() => drawnIn(area))
      .toContainEqual(expect.stringMatching(`^${start}.*….*${name.slice(-2)}(,…)?$`));
}

test('names that differ at their ends can be told apart, and are read and copied whole', async ({
  launch,
  openLdap,
}) => {
  const { page } = await openAwkward({ launch, openLdap });
  await expand(page, 'ou=people', `ou=${REGION}`, `ou=${DEPARTMENT}`);
  await expectEndsShown(page.getByRole('tree'), 'Reg');
  await expectEndsShown(page.getByRole('tree'), 'عبد', ARABIC);

  await treeItem(page, `cn=${SERVICES[0]}`).click();
  await page.setViewportSize({ width: 900, height: 600 });
  const heading = page.getByRole('heading', { name: SERVICES[0], exact: true });
  await expectEndsShown(heading, 'Reg', [SERVICES[0]]);
  expect(await heading.evaluate((text) => getSelection().selectAllChildren(text) ?? `${getSelection()}`)).toBe(
    SERVICES[0],
  );
  const suffix = page.getByRole('navigation', { name: 'Breadcrumbs' }).getByRole('link', { name: SUFFIX, exact: true });
  expect((await suffix.boundingBox()).width).toBeGreaterThan(30);
  await attributeGroup(page, 'manager').getByRole('row').press('F2');
  await page.keyboard.type('Regional');
  await expectEndsShown(page.getByRole('listbox', { name: 'Suggestions' }), 'Reg');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');

  await runFilter(page, '(sn=Regional*)');
  await expectEndsShown(resultsGrid(page), 'cn=Reg');
  await expectEndsShown(resultsGrid(page), 'Reg');
});

test('the tree shows all of a cut name that the keys have reached', async ({ launch, openLdap }) => {
  const { page } = await openAwkward({ launch, openLdap });
  await expand(page, 'ou=people', `ou=${REGION}`, `ou=${DEPARTMENT}`);
  await treeItem(page, `cn=${SERVICES[0]}`).click();
  await page.keyboard.press('ArrowDown');
  const tip = page.getByRole('tooltip');
  await expect(tip).toHaveText(`cn=${SERVICES[1]}`);
  await expect(tip).toBeInViewport({ ratio: 1 });
  const [box, row] = [await tip.boundingBox(), await treeItem(page, `cn=${SERVICES[1]}`).boundingBox()];
  expect(Math.abs(box.y - row.y)).toBeLessThan(2);
  await page.keyboard.press('End');
  await expect(tip).toBeHidden();
});

test("an entry's name keeps its room in a narrow window with large text", async ({ launch, openLdap }) => {
  const { page } = await openAwkward({ launch, openLdap });
  await page.setViewportSize({ width: 900, height: 700 });
  await runCommand(page, 'Settings');
  await page.getByLabel('Text size').selectOption('150%');
  await goToDn(page, deepDn(SERVICES[0]));
  await expectEndsShown(page.getByRole('heading', { name: SERVICES[0] }), 'Regional', [SERVICES[0]]);
  await expect(page.getByRole('tab', { name: /^Member of \d/ })).toBeVisible();
  expect(await layoutFaults(page)).toEqual([]);
});

test('a command typed in full comes before those that start with it', async ({ launch, openLdap }) => {
  const { page } = await openAwkward({ launch, openLdap });
  await goToDn(page, personDn('u00'));
  await typeInPalette(page, '>new entry');
  await expect(page.getByRole('option')).toHaveText([/^New entry…/, 'New entry like this one…']);
});

test('a review and an import count entries, not records', async ({ launch, openLdap }) => {
  const { page, window } = await openAwkward({ launch, openLdap });
  const change = (dn) => `dn: ${dn}\nchangetype: modify\nreplace: title\ntitle: Lead\n\n`;
  const ldif = change(personDn('u03')) + change(personDn('U03'));
  await importFile(window, '127.0.0.1', scratchFile('twice.ldif', ldif));
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('1 to change');
  await chooseFromTreeMenu(page, '127.0.0.1', 'LDIF editor');
  await page.getByRole('textbox', { name: 'LDIF' }).fill(ldif);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(planReview(page)).toContainText('changes 1 entry');
  await expect(page.getByRole('checkbox', { name: 'Go on after a failure' })).toBeVisible();
});

/** The colours of the pixels down the left edge of a list. */
async function edgeColours(list) {
  const { x, y, height } = await list.boundingBox();
  const picture = await list.page().screenshot({ clip: { x: Math.ceil(x), y: y + 4, width: 1, height: height - 8 } });
  return list.page().evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const canvas = new OffscreenCanvas(1, image.height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      return [...new Set(new Uint32Array(canvas.getImageData(0, 0, 1, image.height).data.buffer))];
    },
    [...picture],
  );
}

test('the focus on a list is one unbroken mark', async ({ launch, openLdap }) => {
  const { page } = await openAwkward({ launch, openLdap });
  const expectUnbroken = async (list) => {
    await expect(list).toBeFocused();
    await expect(list.getByRole('row').nth(9)).toBeVisible();
    // Without the mark, the rows and their borders give two colours.
    expect(await edgeColours(list)).toHaveLength(1);
  };
  await goToDn(page, deepDn(SERVICES[0]));
  await expectUnbroken(page.getByRole('grid', { name: 'Attributes' }));
  await runCommand(page, 'Operations log');
  await expectUnbroken(page.getByRole('table', { name: 'Operations' }));
});

test("a new entry's file is chosen with a button like any other", async ({ launch, openLdap }) => {
  const { page, server } = await openAwkward({ launch, openLdap });
  await goToDn(page, personDn('u00'));
  await runCommand(page, 'New entry like');
  const form = page.getByRole('dialog');
  for (const name of ['uid', 'cn', 'sn']) await form.getByRole('textbox', { name, exact: true }).fill('new');
  await form.getByRole('combobox', { name: 'Add attribute' }).fill('audio');
  await page.keyboard.press('Enter');
  await expect(button(form, 'Load from file… audio')).toBeFocused();
  await expect(form.getByLabel('audio', { exact: true })).toBeHidden();
  await chooseFile({ page }, scratchFile('hello.au', 'sound'), () => page.keyboard.press('Enter'));
  await expect(form.getByText('5 bytes', { exact: true })).toBeVisible();
  await submitAndApply(page);
  expect(await server.texts(personDn('new'), 'audio')).toEqual(['sound']);
});

test('menus and the palette offer account and group commands only where they fit', async ({ launch, openLdap }) => {
  const { page } = await openAwkward({ launch, openLdap });
  const FOR_PERSON = ['Set password…', 'Check password…', 'Add to group…'];
  const expectMenu = async (row, titles) => {
    await row.click({ button: 'right', position: { x: 120, y: 10 } });
    await expect(page.getByRole('menuitem', { name: 'Export…' })).toBeVisible();
    await expect(page.getByRole('menuitem', { name: /password|group|members/ })).toHaveText(titles);
    expect(await page.getByRole('menuitem').count()).toBeLessThanOrEqual(15 + titles.length);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('menu')).toBeHidden();
  };
  // None of these entries is open in a tab.
  await expectMenu(treeItem(page, 'ou=groups'), []);
  await page.keyboard.press('ArrowRight');
  await typeInPalette(page, '>');
  await expect(page.getByRole('option', { name: 'Move to…' })).toBeEnabled();
  for (const name of FOR_PERSON) await expect(page.getByRole('option', { name })).toBeDisabled();
  await page.keyboard.press('Escape');
  await expectMenu(treeItem(page, 'cn=everyone'), ['Add to group…', 'Add members…']);
  await expectMenu(treeItem(page, 'ou=people'), []);
  await page.keyboard.press('ArrowRight');
  await expectMenu(treeItem(page, 'uid=u01'), FOR_PERSON);

  await runFilter(page, '(cn=nobody)');
  await page.getByRole('combobox', { name: 'Base' }).fill(SUFFIX);
  await rerunFilter(page, '(|(ou=people)(uid=u39)(cn=printer))');
  const result = (dn) => resultsGrid(page).getByRole('row', { name: dn, exact: true });
  await expectMenu(result(PEOPLE), []);
  await expectMenu(result(personDn('u39')), FOR_PERSON);
  await expectMenu(result(`cn=printer,${SUFFIX}`), ['Add to group…']);

  await treeItem(page, 'uid=u01').click({ button: 'right' });
  await chooseFromMenu(page, 'Compare a value…');
  await expect(page.getByRole('dialog', { name: 'Compare a value' })).toBeVisible();
  await expect(page.getByRole('menu')).toHaveCount(0);
});
