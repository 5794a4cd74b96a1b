import { expect } from '@playwright/test';
import { addConnection } from '../actions/connections';
import { addValue, apply, attributeGroup, goToDn, review } from '../actions/entry';
import { chooseFile, scratchFile } from '../actions/files';
import { importFile } from '../actions/import';
import { clickText } from '../actions/pointer';
import { applyReviewed } from '../actions/review';
import { rerunFilter, resultsGrid, runFilter, typeInPalette } from '../actions/search';
import { chooseFromTreeMenu, expand, treeItem } from '../actions/tree';
import {
  ARABIC,
  AWKWARD,
  DEEP,
  DEPARTMENT,
  deepDn,
  EVERYONE,
  HEBREW,
  LONG_GROUPS,
  REGION,
  SERVICES,
  UIDS,
  UNBROKEN,
} from '../servers/awkward-data';
import { SUFFIX, SUFFIX_LDIF } from '../servers/openldap';
import { entryLdif, personDn } from '../servers/sample-data';
import { guide } from './guide';

const PRODUCTION = 'Production directory of Northern European Operations';
const STAGING = 'بيئة الاختبار لعمليات شمال أوروبا والخدمات اللوجستية';

async function openAwkward({ launch, openLdap }, look) {
  const server = await openLdap({ tls: false, ldif: AWKWARD });
  const window = await launch();
  await addConnection(window.page, { url: server.url, name: PRODUCTION });
  await expect(treeItem(window.page, 'ou=people')).toBeVisible();
  return { server, window, page: window.page, ...guide(window.page, look) };
}

const heading = (page, name) => page.getByRole('heading', { name, exact: true });

export async function awkwardEntries(fixtures, look) {
  const { page, see, seeDialog, press } = await openAwkward(fixtures, look);
  const section = (name) => page.getByRole('tab', { name }).click();
  await expand(page, 'ou=people', `ou=${REGION}`, `ou=${DEPARTMENT}`);
  await section(/^Children/);
  const children = page.getByRole('list', { name: 'Children' });
  await see('awkward-children', children.getByRole('link'));
  await clickText(children.getByRole('listitem').filter({ hasText: `cn=${ARABIC[1]}` }));
  await see('awkward-right-to-left', heading(page, ARABIC[1]));
  for (const name of [HEBREW, UNBROKEN, SERVICES[4], SERVICES[3]]) {
    await clickText(treeItem(page, `cn=${name}`));
    await expect(heading(page, name)).toBeVisible();
  }
  await see('awkward-entry', page.getByRole('tab', { name: /^Member of \d/ }));
  await page.keyboard.press('ArrowDown');
  await see('awkward-whole-name', page.getByRole('tooltip'));
  await attributeGroup(page, 'manager').getByRole('row').press('F2');
  await page.keyboard.type('Regional');
  await see('awkward-suggestions', page.getByRole('option', { name: SERVICES[5] }));
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await attributeGroup(page, 'description').getByRole('row').nth(1).press('Alt+Enter');
  await seeDialog('awkward-value', /^Value of/);
  await section(/^Member of/);
  const groups = page.getByRole('list', { name: 'Groups' });
  await see('awkward-member-of', groups.getByRole('link'));
  await clickText(groups.getByRole('listitem', { name: LONG_GROUPS[1] }));
  await expect(heading(page, LONG_GROUPS[1])).toBeVisible();
  await press('Add members');
  await page.keyboard.type('عبد');
  await see('awkward-add-members', page.getByRole('option', { name: ARABIC[1] }));
  await page.keyboard.press('Escape');
  await press('Cancel');
  await goToDn(page, EVERYONE);
  await see('awkward-many-values', page.getByRole('row', { name: /^member: / }));

  await treeItem(page, 'ou=people').click();
  await page.keyboard.press('ArrowRight');
  await treeItem(page, `ou=${REGION}`).click();
  await page.keyboard.press('ArrowLeft');
  for (const uid of UIDS.slice(0, 30)) await treeItem(page, `uid=${uid}`).click({ button: 'middle' });
  await goToDn(page, deepDn(SERVICES[0]));
  const staging = await fixtures.openLdap({ tls: false, ldif: AWKWARD });
  await addConnection(page, { url: staging.url, name: STAGING });
  await goToDn(page, deepDn(ARABIC[0]));
  await see('awkward-tabs', heading(page, ARABIC[0]));
  for (const [stop, name] of [
    ['awkward-tab-list', /^List all \d+ tabs/],
    ['awkward-switcher', /^Working on/],
  ]) {
    await page.getByRole('button', { name }).click();
    await see(stop, page.getByRole('menu'));
    await page.keyboard.press('Escape');
    await expect(page.getByRole('menu')).toBeHidden();
  }
  await typeInPalette(page, 'Regional');
  await see('awkward-palette', page.getByRole('option', { name: SERVICES[5] }));
}

export async function awkwardLists(fixtures, look) {
  const { page, window, see, seeDialog, press } = await openAwkward(fixtures, look);
  const row = (dn) => resultsGrid(page).getByRole('row', { name: dn, exact: true });
  const preview = page.getByRole('region', { name: 'Selected entry' });
  const select = async (dn) => {
    await clickText(row(dn));
    await expect(resultsGrid(page).getByRole('row', { selected: true })).toHaveAccessibleName(dn);
    await expect(preview.getByRole('link').first()).toHaveText(dn);
  };
  const showColumns = (names) => page.getByRole('textbox', { name: 'Attributes' }).fill(names);
  await runFilter(page, '(uid=*)');
  await showColumns('manager, seeAlso, description, postalAddress, jpegPhoto, userPassword, modifyTimestamp, entryDN');
  await rerunFilter(page, '(uid=*)');
  await see('awkward-results', row(personDn('u01')).getByRole('link'));
  for (const uid of ['u00', 'u03', 'u02']) await select(personDn(uid));
  await resultsGrid(page).evaluate((grid) => grid.scrollTo(grid.scrollWidth, 0));
  await see('awkward-results-end', preview.getByText('objectClass'));
  await resultsGrid(page).evaluate((grid) => grid.scrollTo(0, 0));
  await showColumns('cn, manager');
  await rerunFilter(page, '(&(sn=*)(!(uid=*)))');
  await select(deepDn(SERVICES[2]));
  await see('awkward-preview', preview.getByText('objectClass'));
  await row(deepDn(SERVICES[2])).click({ button: 'right', position: { x: 40, y: 10 } });
  await see('awkward-menu', page.getByRole('menu'));
  await page.getByRole('menuitem', { name: 'More' }).press('ArrowRight');
  await see('awkward-submenu', page.getByRole('menu', { name: 'More' }));
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByRole('menuitem', { name: 'More' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('menu')).toBeHidden();
  await resultsGrid(page).press('Delete');
  await seeDialog('awkward-delete', `Delete cn=${SERVICES[2]}`);

  const earlier = AWKWARD.replaceAll(/^manager:.*/gm, `manager: ${personDn('u00')}`);
  const file = scratchFile(`${UNBROKEN.slice(0, 90)}.ldif`, SUFFIX_LDIF + earlier);
  await chooseFile(window, file, () => chooseFromTreeMenu(page, SUFFIX, 'Compare with a file…'));
  const difference = page.getByRole('listbox', { name: 'Differences' }).getByRole('option').nth(2);
  await clickText(difference);
  await expect(difference).toHaveAttribute('aria-current', 'true');
  await see('awkward-compare', page.getByRole('region', { name: 'Values side by side' }).getByRole('row'));
  await press('Operations log');
  await page.getByRole('table', { name: 'Operations' }).getByRole('button', { name: DEEP }).first().click();
  await see('awkward-log', page.getByRole('region', { name: 'Whole request' }));
}

export async function awkwardChanges(fixtures, look) {
  const { page, window, see, seeCommand, leave, press, command } = await openAwkward(fixtures, look);
  // With two connections open, each form and review names its own.
  await addConnection(page, { url: (await fixtures.openLdap({ tls: false })).url, name: STAGING });
  await expect(treeItem(page, 'ou=people')).toHaveCount(2);
  await treeItem(page, 'cn=printer').click();
  await goToDn(page, deepDn(UNBROKEN));
  await addValue(page, 'seeAlso', deepDn(ARABIC[1]));
  await see('awkward-review', await review(page));
  await apply(page);
  await seeCommand('awkward-rename', 'Rename', 'Rename');
  await seeCommand('awkward-copy', 'Copy to', 'Copy');
  await seeCommand('awkward-export', 'Export…', 'Export');
  await seeCommand('awkward-like', 'New entry like', 'New entry');
  await seeCommand('awkward-password', 'Set password', /^Password of/);
  await goToDn(page, deepDn(SERVICES[5]));
  await expect(heading(page, SERVICES[5])).toBeVisible();
  await command('Move to');
  await page.getByRole('dialog').getByRole('combobox').fill('Northern');
  await see('awkward-move', page.getByRole('option', { name: REGION }));
  await clickText(page.getByRole('option', { name: REGION }));
  await press('Review');
  await see('awkward-review-move', page.getByRole('button', { name: 'Apply', exact: true }));
  await applyReviewed(page);
  await press('History');
  const oldest = page.getByRole('listbox', { name: 'History' }).getByRole('option').nth(1);
  await clickText(oldest);
  await expect(oldest).toHaveAttribute('aria-selected', 'true');
  await see('awkward-history', page.getByRole('region', { name: 'Selected change' }).getByText('seeAlso'));

  const records = [`${UNBROKEN} 2`, `${ARABIC[0]} 2`].map((cn) => entryLdif(deepDn(cn), { objectClass: 'person', cn }));
  await treeItem(page, PRODUCTION).scrollIntoViewIfNeeded();
  await importFile(window, PRODUCTION, scratchFile(`${UNBROKEN.slice(0, 90)}.ldif`, records.join('')));
  await see('awkward-import', page.getByRole('region', { name: 'Preview' }).getByText('sn is required'));
  await press('Review and import');
  await press('Apply');
  await see('awkward-failures', page.getByRole('dialog').getByRole('alert'));
  await leave(/Import/);
  await see('awkward-import-report', page.getByRole('list', { name: 'Failures' }));
}
