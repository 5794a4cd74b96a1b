import { expect } from '@playwright/test';
import { chooseFromMenu } from './menu';

export const filterField = (page) => page.getByRole('textbox', { name: 'Filter', exact: true });
export const resultsGrid = (page) => page.getByRole('grid', { name: 'Results' });
export const palette = (page) => page.getByRole('combobox', { name: 'Find or run a command' });

/** Opens a search tab, and runs the filter there. */
export async function runFilter(page, filter) {
  await page.getByRole('button', { name: 'New search' }).click();
  await expect(page.getByRole('tab', { name: 'Search', exact: true, selected: true })).toBeVisible();
  return rerunFilter(page, filter);
}

export async function rerunFilter(page, filter) {
  await filterField(page).fill(filter);
  await page.getByRole('form', { name: 'Search' }).getByRole('button', { name: 'Search', exact: true }).click();
  return resultsGrid(page);
}

/** The DNs of the rows on screen, in their order. */
export const shownDns = (page) =>
  resultsGrid(page)
    .getByRole('row')
    .evaluateAll((rows) => rows.slice(1).map((row) => row.getAttribute('aria-label')));

/** On the selected rows, or on all. */
export async function actOnResults(page, action) {
  await page.getByRole('button', { name: /^Act on/ }).click();
  await chooseFromMenu(page, action);
}

export async function typeInPalette(page, text) {
  await page.keyboard.press('ControlOrMeta+K');
  await expect(palette(page)).toBeFocused();
  await palette(page).fill(text);
}

export async function runCommand(page, title) {
  await typeInPalette(page, `>${title}`);
  await page.keyboard.press('Enter');
}
