import { goToDn } from './actions/entry';
import { button } from './actions/page';
import { expand, treeItem } from './actions/tree';
import { expect, test } from './support/test';
import { activeTab, openTabs, PEOPLE, switcher, twoServers, userDn } from './support/two-servers';

const NAMES = Array.from(
  { length: 30 },
  (_, index) => `Regional Infrastructure Service Account Production ${String(index).padStart(2, '0')}`,
);
const ACCOUNTS = NAMES.map((name) => `dn: cn=${name},${PEOPLE}\nobjectClass: device\ncn: ${name}\n\n`).join('');

test('each of thirty tabs can be reached and told from the others', async ({ openLdap, launch }) => {
  const { page, addStaging } = await twoServers({ openLdap, launch }, ACCOUNTS);
  await expand(page, 'ou=People');
  await treeItem(page, `cn=${NAMES[0]}`).click();
  for (const [index, name] of NAMES.entries()) {
    await page.keyboard.press('Shift+Enter');
    await expect(activeTab(page)).toHaveAccessibleName(name);
    if (index < NAMES.length - 1) await page.keyboard.press('ArrowDown');
  }
  await expect(activeTab(page)).toBeInViewport({ ratio: 0.99 });
  await expect(openTabs(page).first()).not.toBeInViewport();

  await activeTab(page).hover();
  await page.mouse.wheel(0, -20_000);
  await expect(openTabs(page).first()).toBeInViewport({ ratio: 0.99 });
  for (const index of [0, 1]) {
    const drawn = openTabs(page).nth(index).locator('[data-shortened]');
    await expect(drawn).toHaveAttribute('data-shortened', new RegExp(`^Reg.*….* 0${index}$`));
  }

  await addStaging();
  await goToDn(page, userDn('u02'));
  await expect(activeTab(page)).toBeInViewport({ ratio: 0.99 });
  await page.setViewportSize({ width: 900, height: 600 });
  await expect(activeTab(page)).toBeInViewport({ ratio: 0.99 });

  await button(page, 'List all 31 tabs').click();
  const listed = page.getByRole('menu', { name: 'All tabs' }).getByRole('menuitemradio');
  await expect(listed).toHaveCount(31);
  await expect(listed.last()).toHaveAccessibleName(/^u02 on Staging/);
  await expect(listed.last()).toBeInViewport();
  await listed.filter({ hasText: NAMES[7] }).click();
  await expect(activeTab(page)).toHaveAccessibleName(`${NAMES[7]} on Production`);
  await expect(activeTab(page)).toBeInViewport({ ratio: 0.99 });
  await expect(switcher(page)).toHaveAccessibleName('Working on Production');

  await page.mouse.move(0, 0);
  await page.keyboard.press('ControlOrMeta+E');
  await expect(listed.nth(7)).toBeFocused();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await expect(activeTab(page)).toHaveAccessibleName('u02 on Staging');
});
