import { addValue, apply, goToDn, review } from './actions/entry';
import { chooseFile, scratchFile } from './actions/files';
import { chooseFromMenu } from './actions/menu';
import { runCommand, runFilter, typeInPalette } from './actions/search';
import { chooseFromTreeMenu, expand } from './actions/tree';
import { SUFFIX } from './servers/openldap';
import { entryLdif, PEOPLE, unitLdif } from './servers/sample-data';
import { runProgram, scratchFolder } from './servers/support';
import { LARCH, larch } from './support/larch-process';
import { expect, test } from './support/test';

const MARKUP = '<img src=x onerror=alert(1)>';
// Right-to-left override, zero-width space, and the escape that sets a terminal's title.
const ODD = `odd\u202egpj.\u200b\x1b]0;x\x07${MARKUP}`;
const SHOWN = `oddU+202Egpj.U+200BU+001B]0;xU+0007${MARKUP}`;
const DN = `cn=${ODD.replace(/[;<>]/g, '\\$&')},${PEOPLE}`;
const GROUP = `cn=all,${PEOPLE}`;
const person = (description) =>
  entryLdif(DN, {
    objectClass: 'inetOrgPerson',
    cn: ODD,
    sn: ODD,
    description,
    // Without control characters, so that no view takes it for binary.
    title: 'odd\u202egpj.exe',
    labeledURI: 'javascript:alert(1)',
    mail: 'javascript:alert(1)',
    postalAddress: `${ODD}$second`,
    seeAlso: DN,
  });
const LDIF =
  unitLdif('people') + person(ODD) + entryLdif(GROUP, { objectClass: 'groupOfNames', cn: 'all', member: DN });
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what must not get through
const RAW = /[\u202e\u200b\x1b\x07]/;

/** Text with a raw hidden character, and elements that only the directory's text could have made. */
const findLive = (page) =>
  page.evaluate((source) => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const found = [...document.querySelectorAll('img[src="x"], [onerror], [href^="javascript:" i]')];
    while (walker.nextNode()) {
      const { data, parentElement } = walker.currentNode;
      if (new RegExp(source).test(data) && parentElement.checkVisibility() && !parentElement.closest('textarea'))
        found.push(parentElement);
    }
    return found.map(({ outerHTML }) => outerHTML.slice(0, 300));
  }, RAW.source);

test('markup, links and hidden characters from a directory stay visible text in every view', async ({
  openLdap,
  launch,
}) => {
  const server = await openLdap({ ldif: LDIF, tls: false });
  await server.config.add(
    entryLdif('cn=odd,cn=schema,cn=config', {
      objectClass: 'olcSchemaConfig',
      cn: 'odd',
      olcAttributeTypes: `( 1.3.6.1.4.1.32473.1 NAME 'oddType' DESC '${ODD}' SUP name )`,
    }),
  );
  const window = await launch(server.flags);
  const { page } = window;
  page.on('dialog', (alert) => alert.type() === 'alert' && expect.soft(alert.message()).toBeUndefined());
  const [panel, dialog] = [page.getByRole('tabpanel'), page.getByRole('dialog')];
  const row = page.getByRole('treeitem', { name: /odd/ });
  const chooseForRow = async (action) => {
    await row.click({ button: 'right' });
    await chooseFromMenu(page, action);
  };
  const inert = async (view, where, text = 'oddU+202E') => {
    await expect(where.filter({ hasText: text }).first(), view).toBeVisible();
    expect.soft(await findLive(page), view).toEqual([]);
  };

  await expand(page, 'ou=people');
  await inert('tree', row, SHOWN);
  await row.getByText('U+202E').hover();
  await expect(row.getByTitle('odd<U+202E>')).toBeVisible();
  await row.dblclick();
  await inert('tab', page.getByRole('tab'), SHOWN);
  await inert('entry', panel.getByRole('row'), 'javascript:alert(1)');

  await addValue(page, 'description', `new ${ODD}`);
  await inert('review', await review(page), 'add: description');
  await apply(page);
  await chooseForRow('Cut');
  await inert('notice', page.getByRole('region', { name: 'Notices' }));

  for (const action of [
    'Rename…',
    'Move to…',
    'Copy to…',
    'New entry…',
    'New entry like this one…',
    'Set password…',
    'Add to group…',
    'Export…',
    'Delete…',
  ]) {
    await chooseForRow(action);
    await inert(action, dialog, ['New entry…', 'Add to group…'].includes(action) ? /\w/ : undefined);
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await expect(dialog).toBeHidden();
  }

  await goToDn(page, GROUP);
  await inert('member', panel.getByRole('row'));
  await goToDn(page, `cn=missing,${DN}`);
  await inert('failure', page.getByRole('alert'));

  const grid = await runFilter(page, '(sn=odd*)');
  await inert('grid', grid);
  await grid.getByRole('row').nth(1).click();
  await inert('preview', panel, 'javascript:');
  await typeInPalette(page, 'odd');
  await inert('palette', page.getByRole('option'));
  await page.keyboard.press('Escape');

  await runCommand(page, 'History');
  await inert('history', page.getByRole('option'));
  await runCommand(page, 'Operations log');
  await inert('log', page.getByRole('table', { name: 'Operations' }));
  await runCommand(page, 'Schema');
  await panel
    .getByRole('searchbox')
    .or(panel.getByRole('textbox'))
    .or(panel.getByRole('combobox'))
    .first()
    .fill('oddType');
  await panel.getByRole('option', { name: 'oddType' }).click();
  await inert('schema', panel, SHOWN);

  const file = scratchFile('before.ldif', unitLdif('people') + person(`old ${ODD}`));
  await chooseFile(window, file, () => chooseFromTreeMenu(page, 'ou=people', 'Compare with a file…'));
  await panel.getByRole('option', { name: /odd.*changed/ }).click();
  await inert('compare', panel.getByRole('row'), `old ${SHOWN}`);

  await runCommand(page, 'LDIF editor');
  await panel.getByRole('textbox').fill(`dn: odd\u202e,${SUFFIX}\nobjectClass: device\n`);
  await inert('LDIF editor', panel.getByRole('textbox'));
  await panel.getByRole('button', { name: 'Review and run' }).click();
  await inert('import check', panel.getByRole('listitem'));
});

test('a terminal is sent no hidden character, in messages or in data', async ({ openLdap }) => {
  const server = await openLdap({ ldif: LDIF, tls: false });
  const refused = await larch(['import', '-', ...server.flags], { input: person('another') });
  expect(refused.stderr).toContain('odd<U+202E>gpj.<U+200B><U+001B>');
  expect(refused.stderr).not.toMatch(RAW);

  for (const format of ['csv', 'json']) {
    // `script` gives the command a terminal.
    const command = `"$NODE" "$LARCH" export -H ${server.url} -b ${PEOPLE} --format ${format} 2>/dev/null`;
    const env = { NODE: process.execPath, LARCH, LARCH_HOME: scratchFolder() };
    const { stdout } = await runProgram('script', ['-qec', command, '/dev/null'], { env });
    expect(stdout).toContain('odd<U+202E>gpj.');
    expect(stdout).not.toMatch(RAW);
  }
  expect((await larch(['export', ...server.flags, '-b', PEOPLE, '--format', 'csv'])).stdout).toContain('odd\u202e');
});
