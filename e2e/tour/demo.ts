import { expect } from '@playwright/test';
import { addValue, apply, attributeGroup, changeValue, goToDn, removeValue, review, valueRow } from '../actions/entry';
import { resultsGrid, runFilter, typeInPalette } from '../actions/search';
import { treeItem } from '../actions/tree';
import { chooseFromValueMenu } from '../actions/values';
import { guide } from './guide';

const SUFFIX = 'dc=northlight,dc=example';
const firstValue = (page, name) => attributeGroup(page, name).getByRole('row').first();

async function openDemo({ launch }, look) {
  const { page } = await launch(['--demo']);
  await expect(page.getByRole('heading', { name: 'Amara Lind' })).toBeVisible();
  return { page, ...guide(page, look) };
}

/** Holds the stops that the manual shows. */
export async function editing(fixtures, look) {
  const { page, see, seeDialog, press, command } = await openDemo(fixtures, look);
  await addValue(page, 'mail', 'amara@northlight.example');
  await removeValue(page, 'employeeNumber', '10002');
  await changeValue(page, 'displayName', 'Amara Lind', 'Amara Lind (IT)');
  await page.keyboard.press('Home');
  await page.getByRole('heading', { name: 'Amara Lind' }).click();
  await see('entry', page.getByRole('tab', { name: /^Member of \d/ }));
  await page.getByRole('tab', { name: /^Member of/ }).click();
  await see('member-of', page.getByRole('list', { name: 'Groups' }));
  await page.getByRole('tab', { name: 'LDIF' }).click();
  await see('entry-ldif', page.getByRole('textbox', { name: /LDIF/ }));
  await command('Close tab');
  await seeDialog('discard', 'Discard unsaved changes?');

  await treeItem(page, 'ou=People').click();
  await page.keyboard.press('ArrowLeft');
  await goToDn(page, 'olcDatabase={1}mdb,cn=config');
  await attributeGroup(page, 'olcAccess').getByRole('row').nth(3).press('Alt+ArrowUp');
  await page.keyboard.press('Alt+ArrowUp');
  await see('ordered', await review(page));
  await apply(page);
  await press('History');
  await see('history', page.getByRole('region', { name: 'Selected change' }).getByText('changetype'));
  await page.getByRole('button', { name: /^Undo/ }).click();
  await seeDialog('undo', /^Undo/);
  // Latin names only, so that the manual's picture needs no font for other scripts.
  await runFilter(page, '(&(title=Team Lead*)(sn=*e*))');
  await resultsGrid(page).getByRole('row', { name: /^uid=/ }).first().click();
  await see('search', page.getByRole('region', { name: 'Selected entry' }).getByText('objectClass'));
}

export async function values(fixtures, look) {
  const { page, see, seeDialog, leave, press } = await openDemo(fixtures, look);
  const openValue = async (name, attribute) => {
    await firstValue(page, attribute).press('Alt+Enter');
    await seeDialog(name, /^Value of/);
  };
  await openValue('value-text', 'description');
  await openValue('value-picture', 'jpegPhoto');
  await openValue('value-address', 'postalAddress');
  await openValue('value-dn', 'manager');
  await openValue('value-certificate', 'userCertificate;binary');
  await valueRow(page, 'title', 'Head of IT').press('Shift+F10');
  await see('value-menu', page.getByRole('menu'));
  await page.getByRole('menuitem', { name: 'Show definition' }).click();
  await seeDialog('definition', 'Definition of');
  await chooseFromValueMenu(firstValue(page, 'title'), 'Add in another language…');
  await seeDialog('language', 'in another language');
  await press('+ Add attribute');
  await page.keyboard.type('ho');
  await see('add-attribute', page.getByRole('option', { name: /^homePhone/ }));
  await page.getByRole('heading', { name: 'Amara Lind' }).click();
  await removeValue(page, 'sn', 'Lind');
  await firstValue(page, 'mail').press('F2');
  await see('schema-problem', page.getByLabel('Value of mail'));
  await page.keyboard.press('Escape');
  await press('Discard');

  await goToDn(page, `cn=VPN Users,ou=Groups,${SUFFIX}`);
  await see('large-group', attributeGroup(page, 'member').getByRole('row', { name: /^member: / }));
  await press('Add members');
  await see('add-members', page.getByRole('dialog'));
  await leave('Add members');
}

export async function operations(fixtures, look) {
  const { page, see, seeCommand, seeDialog, press, command } = await openDemo(fixtures, look);
  await press('More actions');
  await see('entry-menu', page.getByRole('menu'));
  await page.keyboard.press('Escape');
  await expect(page.getByRole('menu')).toBeHidden();
  await seeCommand('go-to', 'Go to DN', 'Go to DN');
  await seeCommand('new-entry', 'New entry…', 'New entry');
  await seeCommand('rename', 'Rename', 'Rename');
  await seeCommand('move', 'Move to', 'Move');
  await seeCommand('copy', 'Copy to', 'Copy');
  await seeCommand('bulk-edit', 'Bulk edit', 'Bulk edit');
  await seeCommand('add-to-group', 'Add to group', 'Add to group');
  await seeCommand('compare-value', 'Compare a value', 'Compare a value');
  await seeCommand('export', 'Export…', 'Export');
  await command('Delete');
  await seeDialog('review-delete', 'Delete');
}

export async function finding(fixtures, look) {
  const { page, see, seeCommand, seeDialog, press, command } = await openDemo(fixtures, look);
  await command('Bookmark');
  await typeInPalette(page, 'lind');
  await see('palette', page.getByRole('option', { name: /Amara Lind/ }));
  await typeInPalette(page, '>');
  await see('palette-commands', page.getByRole('option', { name: 'Settings' }));
  await page.keyboard.press('Escape');
  await runFilter(page, '(title=Head of*)');
  await press('Options');
  await resultsGrid(page).getByRole('row', { name: /^uid=/ }).first().click();
  await see('search-preview', page.getByRole('region', { name: 'Selected entry' }).getByText('objectClass'));
  await press('Choose columns');
  await seeDialog('columns', 'Columns');
  await seeCommand('save-search', 'Save search', 'Save search');
  await seeCommand('library', 'Saved searches', 'Saved searches');
  await press('Schema');
  await page.getByRole('textbox', { name: 'Search the schema' }).fill('inetOrgPerson');
  await page.getByRole('option', { name: /inetOrgPerson/ }).click();
  await see('schema', page.getByRole('heading', { name: 'inetOrgPerson' }));
  await press('Operations log');
  await see('log', page.getByRole('table', { name: 'Operations' }).getByText('search'));
  await press('Settings');
  await see('settings', page.getByRole('combobox', { name: 'Theme' }));
  await press('Keyboard shortcuts');
  await seeDialog('shortcuts', 'Keyboard shortcuts');
}
