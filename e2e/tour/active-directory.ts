import { expect } from '@playwright/test';
import { addConnection } from '../actions/connections';
import { attributeGroup, goToDn } from '../actions/entry';
import { chooseFromTreeMenu, treeItem } from '../actions/tree';
import { AD_USERS, adGroupLdif, adUserLdif, startSamba } from '../servers/samba';
import { guide } from './guide';

const KIT = `CN=kray,${AD_USERS}`;

async function protect(page, look) {
  const { see, command, dialog, press } = guide(page, look);
  const strip = page.getByRole('region', { name: 'Protection' });
  await goToDn(page, KIT);
  await expect(page.getByRole('heading', { name: 'kray' })).toBeVisible();
  await command('Protect from deletion');
  await see('ad-protect', dialog('Protect CN=kray from deletion').getByText('Deny Everyone: delete, delete subtree'));
  await press('Apply');
  await see('ad-protected', strip);
  await chooseFromTreeMenu(page, 'CN=kray', 'Delete…');
  await see('ad-delete-refused', page.getByText(`Protected from accidental deletion: ${KIT}`));
  await press('Lift protection…');
  await expect(dialog('Lift the protection of CN=kray')).toBeVisible();
  await press('Apply');
  await expect(strip).toBeHidden();
}

async function visit(page, look) {
  const { see, seeCommand, seeDialog, leave, dialog, press } = guide(page, look);
  const editValue = async (name, attribute) => {
    await attributeGroup(page, attribute).getByRole('row').press('F2');
    await seeDialog(name, /^Value of/);
  };
  await goToDn(page, KIT);
  await see('ad-user', page.getByRole('region', { name: 'Account', exact: true }).getByRole('button'));
  await editValue('ad-flags', 'userAccountControl');
  await editValue('ad-time', 'accountExpires');
  await seeCommand('ad-password', 'Set password', /^Password of/);
  await goToDn(page, `CN=Sales,${AD_USERS}`);
  await editValue('ad-group-type', 'groupType');
  await treeItem(page, 'CN=Guest').click({ button: 'right' });
  await see('tree-menu', page.getByRole('menu'));
  await expect(page.getByRole('menuitem').last()).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Escape');
  await chooseFromTreeMenu(page, 'CN=Users', 'New entry…');
  await see('ad-new-user', dialog('New entry').getByRole('textbox', { name: 'sAMAccountName' }));
  await leave('New entry');
  await press('New search');
  const field = (name) =>
    page.getByRole('group', { name: 'Condition', exact: true }).getByRole('combobox', { name, exact: true });
  await field('Attribute').fill('userAccountControl');
  await field('Attribute').blur();
  await field('Operator').selectOption('has the flag');
  await field('Value').selectOption('Disabled');
  await page.getByRole('form', { name: 'Search' }).getByRole('button', { name: 'Search', exact: true }).click();
  await see('ad-builder', page.getByRole('row', { name: /Guest/ }));
}

export async function activeDirectory({ launch }, look) {
  const server = await startSamba({ ldif: adUserLdif('kray') + adGroupLdif('Sales', [KIT]) });
  try {
    const { page } = await launch([], { env: server.env });
    await addConnection(page, { url: server.tlsUrl, bindName: 'AD\\Administrator', name: 'Head office' });
    await protect(page, look);
    await visit(page, look);
  } finally {
    await server.stop();
  }
}
