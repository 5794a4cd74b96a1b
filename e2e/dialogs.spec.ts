import { expect, test } from './support/test';

test('a dialog is seen at once where an on-screen keyboard might open', { tag: '@browser' }, async ({ launch }) => {
  const { page } = await launch();
  await page.evaluate(() => {
    Object.defineProperty(navigator, 'maxTouchPoints', { value: 1 });
    new MutationObserver(() => {
      const overlay = document.querySelector('.overlay');
      if (overlay) globalThis.firstOpacity ??= getComputedStyle(overlay).opacity;
    }).observe(document.body, { childList: true, subtree: true });
  });
  await page.getByRole('button', { name: 'Add connection' }).click();
  await expect(page.getByRole('dialog', { name: 'New connection' })).toBeVisible();
  expect(await page.evaluate(() => globalThis.firstOpacity)).toBe('1');
});

test('a menu that Enter opens has the focus on its first item, and gives it back', async ({ launch }) => {
  const { page } = await launch(['--demo']);
  const more = page.getByRole('button', { name: 'More actions' });
  await more.press('Enter');
  await expect(page.getByRole('menuitem').first()).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(more).toBeFocused();
});
