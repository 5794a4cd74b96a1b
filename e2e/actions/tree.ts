import { expect } from '@playwright/test';
import { chooseFromMenu } from './menu';

export const treeItem = (page, name) => page.getByRole('treeitem', { name, exact: true });

export async function expand(page, ...names) {
  for (const name of names) {
    const item = treeItem(page, name);
    await item.click();
    if ((await item.getAttribute('aria-expanded')) === 'false') await page.keyboard.press('ArrowRight');
    await expect(item).toHaveAttribute('aria-expanded', 'true');
  }
}

export async function chooseFromTreeMenu(page, name, action) {
  await treeItem(page, name).click({ button: 'right' });
  await chooseFromMenu(page, action);
}
