import { mkdirSync } from 'node:fs';
import { addConnection } from './actions/connections';
import { chooseFromMenu } from './actions/menu';
import { button } from './actions/page';
import { actOnResults, rerunFilter, shownDns, typeInPalette } from './actions/search';
import { parseToolOutput } from './servers/ldap-tools';
import { ADMIN, SUFFIX } from './servers/openldap';
import { expect, test } from './support/test';
import { sameEntries } from './support/two-servers';

test('a filter, and the list of all that contain a name, cover every suffix', async ({ openLdap, launch }) => {
  const server = await openLdap({ tls: false, ldif: sameEntries('Live') });
  const addDatabase = async (suffix, ldif = '', more = '') => {
    const folder = `${server.folder}/${suffix}`;
    // A subordinate database must come before its superior, whose name is {1}mdb.
    const [name, type] = more ? ['{1}ldif', 'olcLdifConfig'] : ['mdb', 'olcMdbConfig'];
    mkdirSync(folder);
    await server.config.add(
      `dn: olcDatabase=${name},cn=config\nobjectClass: ${type}\nolcDatabase: ${name}\nolcSuffix: ${suffix}\n` +
        `olcDbDirectory: ${folder}\nolcRootDN: ${ADMIN}\n${more}`,
    );
    if (ldif) await server.add(ldif);
  };
  await addDatabase('o=empty');
  await addDatabase(
    'o=partners',
    'dn: o=partners\nobjectClass: organization\no: partners\n\ndn: cn=Quill u0,o=partners\nobjectClass: device\ncn: Quill u0\n',
  );
  // The search of the suffix above it finds this one's entries too.
  await addDatabase(
    `cn=glued u0,${SUFFIX}`,
    `dn: cn=glued u0,${SUFFIX}\nobjectClass: device\ncn: glued u0\n`,
    'olcSubordinate: advertise\n',
  );
  const { page, saved } = await launch();
  await addConnection(page, { url: server.url });
  const foundByTool = async (filter) =>
    (await Promise.all([SUFFIX, 'o=partners'].map((base) => server.search(base, { filter }))))
      .flat()
      .map(({ dn }) => dn);

  await typeInPalette(page, '(cn=Quill*)');
  await page.keyboard.press('Enter');
  await expect.poll(() => shownDns(page)).toEqual(['cn=Quill u0,o=partners']);
  const copiedLines = async (item, notice) => {
    await button(page, 'More for this search').click();
    await chooseFromMenu(page, item);
    await expect(page.getByText(notice)).toBeVisible();
    return (await page.evaluate(() => navigator.clipboard.readText())).split('\n');
  };
  const commands = await copiedLines('Copy as ldapsearch command', 'Copied the command');
  const bases = commands.map((line) => / -b '?(.+?)'? -s /.exec(line)[1]);
  expect(bases).toEqual(expect.arrayContaining([SUFFIX, 'o=empty', 'o=partners']));
  for (const line of commands) expect(line).toMatch(/^ldapsearch .* '\(cn=Quill\*\)'/);
  const urls = await copiedLines('Copy as LDAP URL', 'Copied the URL');
  expect(urls.map((url) => decodeURIComponent(new URL(url).pathname.slice(1)))).toEqual(bases);
  await button(page, 'Search only the base').click();
  await rerunFilter(page, '(cn=Quill*)');
  await expect.poll(() => shownDns(page)).toEqual([]);

  await typeInPalette(page, 'u0');
  await page.getByRole('option', { name: 'List all that contain' }).click();
  const all = (await foundByTool('(cn=*u0*)')).sort();
  expect(all).toHaveLength(5);
  await expect(page.getByText('5 entries')).toBeVisible();
  await expect.poll(async () => (await shownDns(page)).sort()).toEqual(all);
  await expect(page.getByRole('alert')).toBeHidden();

  await actOnResults(page, 'Export…');
  const { bytes } = await saved(() => button(page.getByRole('dialog'), 'Export').click());
  expect(
    parseToolOutput(String(bytes))
      .map(({ dn }) => dn)
      .sort(),
  ).toEqual(all);

  await button(page, 'Options').click();
  await page.getByLabel('Size limit').fill('4');
  await rerunFilter(page, '(cn=*u0*)');
  await expect(page.getByRole('alert')).toContainText('This search asks for at most 4');
  await expect.poll(() => shownDns(page)).toHaveLength(4);

  await page.getByRole('combobox', { name: 'Base', exact: true }).fill('o=partners');
  await page.keyboard.press('Tab');
  await expect(button(page, 'Search only the base')).toBeHidden();
  await rerunFilter(page, '(cn=*u0*)');
  await expect.poll(() => shownDns(page)).toEqual(['cn=Quill u0,o=partners']);
});
