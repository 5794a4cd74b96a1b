import { expect } from '@playwright/test';

export const valueRow = (page, attribute, text) =>
  page.getByRole('row', { name: `${attribute}: ${text}`, exact: true });
export const saveBar = (page) => page.getByRole('region', { name: 'Unsaved changes' });

export const reviewPanel = (page) => page.getByRole('region', { name: 'Review' });

export async function goToDn(page, dn) {
  await page.keyboard.press('ControlOrMeta+L');
  await page.getByRole('textbox', { name: 'DN', exact: true }).fill(dn);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
}

/** A value's row has its buttons once the mouse or the focus has reached it. A narrow table has only its menu. */
async function clickInRow(row, name) {
  await row.hover();
  await expect(row.getByRole('button', { name: 'Value menu' })).toBeVisible();
  const button = row.getByRole('button', { name });
  if (await button.isVisible()) return button.click();
  await row.getByRole('button', { name: 'Value menu' }).click();
  await row.page().getByRole('menuitem', { name }).click();
}

async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

export async function changeValue(page, attribute, from, to) {
  await valueRow(page, attribute, from).press('F2');
  await enter(page, `Value of ${attribute}`, to);
}

export async function addValue(page, attribute, text) {
  const row = attributeGroup(page, attribute).getByRole('row').first();
  await row.waitFor();
  const isLarge = await row.getByRole('textbox', { name: `Filter ${attribute}` }).isVisible();
  await (isLarge ? row.getByRole('button', { name: 'Add value' }).click() : clickInRow(row, 'Add value'));
  await enter(page, `New value of ${attribute}`, text);
}

export async function addAttribute(page, attribute, text) {
  await startAttribute(page, attribute);
  await enter(page, `New value of ${attribute}`, text);
}

export async function removeValue(page, attribute, text) {
  await clickInRow(valueRow(page, attribute, text), 'Remove value');
}

export async function review(page) {
  await page.getByRole('button', { name: 'Review and save' }).click();
  await expect(reviewPanel(page)).toBeVisible();
  return reviewPanel(page);
}

export async function apply(page) {
  await reviewPanel(page)
    .getByRole('button', { name: /^(Apply|Send anyway)$/ })
    .click();
  await expect(reviewPanel(page)).toBeHidden();
}

export async function save(page) {
  await review(page);
  await apply(page);
  await expect(saveBar(page)).toBeHidden();
}

export const attributeGroup = (page, name) => page.getByRole('rowgroup', { name, exact: true });

export async function startAttribute(page, name) {
  await page.getByRole('button', { name: 'Add attribute' }).click();
  await page.getByRole('combobox', { name: 'Attribute name' }).fill(name);
  await page.keyboard.press('Enter');
}
