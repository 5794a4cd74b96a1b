import { goToDn, valueRow } from './actions/entry';
import { button } from './actions/page';
import { resultsGrid, runCommand, typeInPalette } from './actions/search';
import { PASSWORD } from './servers/support';
import { expect, test } from './support/test';
import { openTabs, twoServers, userDn } from './support/two-servers';

test("a connection that is given another address shows that server's entries", async ({ openLdap, launch }) => {
  const { page, staging } = await twoServers({ openLdap, launch });
  await typeInPalette(page, '(sn=Trial)');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('tab', { name: '(sn=Trial)' })).toBeVisible();
  await goToDn(page, userDn('u01'));
  await expect(valueRow(page, 'sn', 'Live')).toBeVisible();

  await runCommand(page, 'Edit connection');
  const form = page.getByRole('dialog');
  await form.getByRole('textbox', { name: 'Server', exact: true }).fill(staging.url);
  await form.getByRole('textbox', { name: 'Password', exact: true }).fill(PASSWORD);
  await button(form, 'Connect').click();
  await expect(valueRow(page, 'sn', 'Trial')).toBeVisible();
  await openTabs(page).first().click();
  await expect(resultsGrid(page).getByRole('row', { name: userDn('u04') })).toBeVisible();
});
