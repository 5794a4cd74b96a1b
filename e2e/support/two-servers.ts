import { expect } from '@playwright/test';
import { fillConnection } from '../actions/connections';
import { button } from '../actions/page';
import { SUFFIX } from '../servers/openldap';

export const PEOPLE = `ou=People,${SUFFIX}`;
export const STAFF = `cn=staff,${SUFFIX}`;
export const userDn = (uid) => `uid=${uid},${PEOPLE}`;

/** The same entries on each server, but for a surname that tells which one is read. */
export function sameEntries(surname) {
  const people = ['u01', 'u02', 'u04'].map(
    (uid) => `dn: ${userDn(uid)}\nobjectClass: inetOrgPerson\nuid: ${uid}\ncn: ${uid}\nsn: ${surname}\n\n`,
  );
  return [
    `dn: ${PEOPLE}\nobjectClass: organizationalUnit\nou: People\n\n`,
    `dn: ${STAFF}\nobjectClass: organizationalRole\ncn: staff\ndescription: ${surname}\n\n`,
    ...people,
  ].join('');
}

export async function connectLabelled(page, { label = '', colour = 'red', ...settings }) {
  const dialog = await fillConnection(page, settings);
  await dialog.getByRole('textbox', { name: 'Label' }).fill(label);
  await dialog.getByRole('combobox', { name: 'Colour' }).selectOption(colour);
  await button(dialog, 'Connect').click();
  await expect(dialog).toBeHidden();
}

/** Production is connected, and `addStaging` connects the other. */
export async function twoServers({ openLdap, launch }, moreLdif = '') {
  const production = await openLdap({ tls: false, ldif: sameEntries('Live') + moreLdif });
  const staging = await openLdap({ tls: false, ldif: sameEntries('Trial') + moreLdif });
  const window = await launch();
  await connectLabelled(window.page, { url: production.url, name: 'Production', label: 'prod' });
  const addStaging = (more = {}) => connectLabelled(window.page, { url: staging.url, name: 'Staging', ...more });
  return { ...window, production, staging, addStaging };
}

export const switcher = (page) => page.getByRole('banner').getByRole('button', { name: /^Working on/ });
export const openTabs = (page) => page.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab');
export const activeTab = (page) => openTabs(page).and(page.getByRole('tab', { selected: true }));
