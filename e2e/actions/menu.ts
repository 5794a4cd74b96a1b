import { expect } from '@playwright/test';

/** Chooses from the open menu, or from the submenu that holds the item. */
export async function chooseFromMenu(page, name) {
  const item = page.getByRole('menuitem', { name }).and(page.locator(':not([aria-haspopup])'));
  await expect(page.getByRole('menu')).toBeVisible();
  for (const opener of await page.getByRole('menuitem').and(page.locator('[aria-haspopup]')).all()) {
    if ((await item.count()) > 0) break;
    await opener.click();
    await expect(page.getByRole('menu', { name: await opener.getAttribute('aria-label'), exact: true })).toBeVisible();
  }
  await item.click();
}
