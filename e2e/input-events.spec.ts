import { addValue, attributeGroup, goToDn, saveBar, valueRow } from './actions/entry';
import { dropFile, scratchFile } from './actions/files';
import { filterField, palette, runCommand, typeInPalette } from './actions/search';
import { treeItem } from './actions/tree';
import { personDn } from './servers/sample-data';
import { expect, test } from './support/test';

const LARSEN = personDn('h.larsen');

async function openChloe({ launch, openLdap }) {
  const { page } = await launch((await openLdap({ tls: false })).flags);
  await expect(treeItem(page, 'ou=people')).toBeVisible();
  await goToDn(page, personDn('c.okafor'));
  await expect(valueRow(page, 'manager', LARSEN)).toBeVisible();
  return { page, session: await page.context().newCDPSession(page) };
}

const option = (page, name) => page.getByRole('option', { name });
const editManager = (page) => attributeGroup(page, 'manager').getByRole('row').press('F2');

test('a file opens wherever it is dropped, and the hint goes', async ({ launch, openLdap }) => {
  const { page, session } = await openChloe({ launch, openLdap });
  const hint = page.getByText('Drop an LDIF file to open it');
  const drop = async (name, y, meanwhile = async () => {}) => {
    const data = {
      items: [],
      files: [scratchFile(`${name}.ldif`, `dn: o=${name}\no: ${name}\n`)],
      dragOperationsMask: 1,
    };
    const send = (type, y) => session.send('Input.dispatchDragEvent', { type, x: 700, y, data });
    await send('dragEnter', 400);
    await send('dragOver', 400);
    await meanwhile();
    await send('drop', y);
    await expect(treeItem(page, `${name}.ldif`)).toBeVisible();
    await expect(hint).toBeHidden();
  };
  await drop('elsewhere', 300, () => expect(hint).toBeVisible());
  await drop('tab-closed', 400, () => runCommand(page, 'Close tab'));
  await runCommand(page, 'Keyboard shortcuts');
  await expect(page.getByRole('dialog')).toBeVisible();
  await dropFile(page, scratchFile('refused.ldif', 'dn: o=refused\no: refused\n'));
  await expect(page.getByText('Close the dialog, and drop the file again.')).toBeVisible();
  await drop('dialog-closed', 400, async () => {
    await page.getByRole('dialog').press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
  });
});

test('Enter takes the highlighted suggestion, whether the pointer or the text chose it', async ({
  launch,
  openLdap,
}) => {
  const { page } = await openChloe({ launch, openLdap });
  const { keyboard } = page;
  const addAttribute = async (typed, expected, before = async () => {}) => {
    await page.getByRole('button', { name: 'Add attribute' }).click();
    await keyboard.type(typed);
    await before();
    await keyboard.press('Enter');
    await expect(page.getByLabel(`New value of ${expected}`, { exact: true })).toBeFocused();
    await keyboard.press('Escape');
  };
  await addAttribute('teleph', 'telephoneNumber');
  await addAttribute('teleph', 'facsimileTelephoneNumber', () => option(page, /^facsimile/).hover());
  await addAttribute('teleph', 'teleph', () => keyboard.press('Escape'));
  // A whole name is right as it is, even where the entry's classes do not allow it.
  await addAttribute('member', 'member');
  await addAttribute('name', 'name');

  await editManager(page);
  await keyboard.type('j.muel');
  await expect(option(page, 'Jörg Müller')).toHaveAttribute('aria-selected', 'true');
  await keyboard.press('Enter');
  await expect(valueRow(page, 'manager', personDn('j.mueller'))).toBeVisible();
  // Enter comes before the server's answer.
  await editManager(page);
  await keyboard.insertText('h.lars');
  await keyboard.press('Enter');
  await expect(valueRow(page, 'manager', LARSEN)).toBeVisible();
  await addValue(page, 'mail', 'j.mueller');
  await expect(valueRow(page, 'mail', 'j.mueller')).toBeVisible();

  await page.getByRole('button', { name: 'New search' }).click();
  await filterField(page).fill('');
  await filterField(page).pressSequentially('(teleph');
  await option(page, /^facsimile/).hover();
  await expect(option(page, /^facsimile/)).toHaveAttribute('aria-selected', 'true');

  await typeInPalette(page, '>s');
  await option(page, 'Keyboard shortcuts').hover();
  await keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
});

test("an input method's keys are left to it", async ({ launch, openLdap }) => {
  const { page, session } = await openChloe({ launch, openLdap });
  const compose = (text) =>
    session.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  /** As a system sends them while candidates are chosen: they type nothing, and move no caret. */
  const chooseCandidate = async (field, text) => {
    for (const key of ['ArrowDown', 'Enter', 'ArrowUp', 'Escape'])
      await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, code: key, windowsVirtualKeyCode: 229 });
    await session.send('Input.insertText', { text });
    await expect(field).toBeFocused();
    await expect(field).toHaveValue(text);
  };
  const composeIn = async (field, text) => {
    await field.fill('');
    await compose(text);
    await chooseCandidate(field, text);
  };

  await editManager(page);
  await compose('j.m');
  await expect(option(page, 'Jörg Müller')).toBeVisible();
  await chooseCandidate(page.getByLabel('Value of manager'), 'j.m');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await expect(saveBar(page)).toBeHidden();

  await page.getByRole('button', { name: 'Add attribute' }).click();
  await composeIn(page.getByRole('combobox', { name: 'Attribute name' }), 'tel');
  await valueRow(page, 'uidNumber', '10482').press('F2');
  await composeIn(page.getByLabel('Value of uidNumber'), '12');
  await page.keyboard.press('Escape');
  await typeInPalette(page, '');
  await composeIn(palette(page), '東');
  await runCommand(page, 'New entry…');
  await composeIn(page.getByRole('combobox', { name: 'Add attribute' }), 'des');
});
