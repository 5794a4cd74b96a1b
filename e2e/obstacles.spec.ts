import { chooseFromTreeMenu, treeItem } from './actions/tree';
import { SUFFIX } from './servers/openldap';
import { PEOPLE, personDn } from './servers/sample-data';
import { expect, test } from './support/test';

test('LDIF that would stop halfway is refused, unless it is to go on', async ({ openLdap, launch }) => {
  const server = await openLdap({ tls: false });
  const { page } = await launch(server.flags);
  await expect(treeItem(page, SUFFIX)).toBeVisible();
  await chooseFromTreeMenu(page, '127.0.0.1', 'LDIF editor');
  const ldif = [personDn('j.mueller'), PEOPLE].map((dn) => `dn: ${dn}\nchangetype: delete\n`).join('\n');
  await page.getByRole('textbox', { name: 'LDIF' }).fill(ldif);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText(/Line 4.*Still holds entries/);
  const review = page.getByRole('dialog', { name: 'Run LDIF' });
  await review.getByRole('button', { name: 'Apply' }).click();
  await expect(review.getByRole('alert')).toContainText(/Nothing was changed.*notAllowedOnNonLeaf \(66\)/);
  expect(await server.exists(personDn('j.mueller'))).toBe(true);

  await review.getByRole('checkbox', { name: 'Go on after a failure' }).check();
  await review.getByRole('button', { name: 'Apply' }).click();
  await expect(review).toContainText('History lists what was applied');
  expect(await server.exists(personDn('j.mueller'))).toBe(false);
});
