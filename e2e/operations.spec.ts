import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { addConnection } from './actions/connections';
import { changeValue, save, valueRow } from './actions/entry';
import { dialog, fillFields } from './actions/operations';
import { applyReviewed, planReview, submitAndApply } from './actions/review';
import { actOnResults, runFilter } from './actions/search';
import { chooseFromTreeMenu, expand, treeItem } from './actions/tree';
import { CONFIG_ADMIN, SUFFIX } from './servers/openldap';
import {
  COMPANY,
  crowdLdif,
  entryLdif,
  GROUPS,
  ODD,
  ODDITIES,
  PEOPLE,
  personDn,
  unitLdif,
} from './servers/sample-data';
import { scratchFolder } from './servers/support';
import { expect, test } from './support/test';

const tabs = (page) => page.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab');
const selected = (page) => page.getByRole('treeitem', { selected: true });

async function undo(page, title) {
  await page.getByRole('banner').getByRole('button', { name: 'History' }).click();
  await page
    .getByRole('listbox', { name: 'History' })
    .getByRole('option', { name: new RegExp(`^${title}`) })
    .first()
    .click();
  await page.getByRole('button', { name: 'Undo…' }).click();
  await applyReviewed(page);
}

const childrenOf = async (tools, dn) =>
  (await tools.search(dn, { scope: 'one', attributes: ['1.1'] })).map((entry) => entry.dn.split(',')[0]);

test('new entries come from a starter, from any class, or from another entry', async ({ openLdap, launch }) => {
  const server = await openLdap();
  const { page } = await launch(server.flags);
  const form = dialog(page, /^New entry/);

  await chooseFromTreeMenu(page, 'ou=people', 'New entry…');
  await form.getByRole('radio', { name: 'POSIX account' }).check();
  await expect(form.getByRole('textbox', { name: 'uidNumber' })).toHaveValue('10483');
  await fillFields(form, { uid: 'j.mueller', givenName: 'Åsa', sn: 'Berg' });
  await form.getByRole('combobox', { name: 'Add attribute' }).fill('jpegP');
  await page.keyboard.press('Enter');
  const photo = Buffer.from([0xff, 0, 0x80]);
  await form
    .getByLabel('jpegPhoto', { exact: true })
    .setInputFiles({ name: 'a.jpg', mimeType: 'image/jpeg', buffer: photo });
  await form.getByRole('combobox', { name: 'Add attribute' }).fill('userCertificate');
  await page.keyboard.press('Enter');
  const certificate = form.getByLabel('userCertificate', { exact: true });
  await certificate.setInputFiles(server.tls.key);
  await expect(form).toContainText('The file holds no certificate');
  await certificate.setInputFiles(server.tls.cert);
  await expect(certificate).toBeHidden();
  await form.getByRole('button', { name: 'Review' }).click();
  await expect(form.getByRole('alert')).toContainText('exists already');
  await fillFields(form, { uid: 'a.berg' });
  await submitAndApply(page, `dn: ${personDn('a.berg')}`);
  await expect(page.getByRole('heading', { name: 'Åsa Berg' })).toBeVisible();
  await expect(selected(page)).toHaveAccessibleName('uid=a.berg');
  expect(await server.read(personDn('a.berg'))).toMatchObject({
    uidNumber: [Buffer.from('10483')],
    homeDirectory: [Buffer.from('/home/a.berg')],
    jpegPhoto: [photo],
    'userCertificate;binary': [new X509Certificate(readFileSync(server.tls.cert)).raw],
  });

  await chooseFromTreeMenu(page, 'uid=c.okafor', 'New entry like this one…');
  await expect(form.getByRole('textbox', { name: 'uidNumber' })).toHaveValue('10484');
  await page.keyboard.type('d.okafor');
  await expect(form.getByRole('note')).toContainText(/being personal:.*mail/);
  await expect(form.getByRole('checkbox', { name: /^engineering/ })).toBeChecked();
  await fillFields(form, { cn: 'Dayo Okafor', sn: 'Okafor' });
  await submitAndApply(page);
  const like = await server.read(personDn('d.okafor'));
  const { userPassword, mail, ...original } = await server.read(personDn('c.okafor'));
  expect(like).toEqual({
    ...original,
    uid: [Buffer.from('d.okafor')],
    cn: [Buffer.from('Dayo Okafor')],
    uidNumber: [Buffer.from('10484')],
    homeDirectory: [Buffer.from('/home/d.okafor')],
  });
  expect(await server.texts(`cn=engineering,${GROUPS}`, 'member')).toContain(personDn('d.okafor'));

  await chooseFromTreeMenu(page, 'ou=groups', 'New entry…');
  await form.getByRole('radio', { name: 'Other' }).check();
  await form.getByRole('combobox', { name: 'Add class' }).fill('groupOfUniqueNames');
  await page.keyboard.press('Enter');
  await fillFields(form, { cn: 'R&D, east', uniqueMember: personDn('a.berg') });
  await submitAndApply(page);
  expect(await server.texts(`cn=R&D\\, east,${GROUPS}`, 'uniqueMember')).toEqual([personDn('a.berg')]);
  await undo(page, 'Add cn=R&D');
  expect(await childrenOf(server, GROUPS)).toEqual(['cn=engineering']);

  for (const [name, fields, rdn] of [
    ['Person', { uid: 'kit', sn: 'Ray' }, 'uid=kit'],
    ['Group', { cn: 'ops', member: personDn('a.berg') }, 'cn=ops'],
    ['Organizational unit', { ou: 'lab' }, 'ou=lab'],
  ]) {
    await chooseFromTreeMenu(page, SUFFIX, 'New entry…');
    await form.getByRole('radio', { name, exact: true }).check();
    await fillFields(form, fields);
    await submitAndApply(page);
    await expect(selected(page)).toHaveAccessibleName(rdn);
    expect(await childrenOf(server, SUFFIX)).toContain(rdn);
  }
});

test('a draft follows its entry through a rename and a move, and outlives a delete', async ({ openLdap, launch }) => {
  const server = await openLdap();
  const { page } = await launch(server.flags);
  const before = await server.dump(SUFFIX);
  await expand(page, 'ou=people');
  await treeItem(page, 'uid=h.larsen').dblclick();
  await treeItem(page, 'uid=c.okafor').click();
  await changeValue(page, 'title', 'Senior Engineer', 'Staff Engineer');

  await treeItem(page, 'uid=c.okafor').click();
  await page.keyboard.press('F2');
  const form = dialog(page, 'Rename uid=c.okafor');
  const keep = form.getByRole('checkbox', { name: 'Keep the old value' });
  await fillFields(form, { Attribute: 'cn', Value: 'Chloé Okafor' });
  await expect(keep).toBeChecked();
  await expect(keep).toBeDisabled();
  await form.getByRole('button', { name: 'Add a part to the name' }).click();
  await fillFields(form, { 'Attribute 2': 'uid', 'Value 2': 'chloe' });
  await expect(keep).not.toBeChecked();
  await submitAndApply(page, 'deleteoldrdn: 1');
  await expect(selected(page)).toHaveAccessibleName('cn=Chloé Okafor + uid=chloe');
  await expect(valueRow(page, 'uid', 'chloe')).toBeVisible();

  await treeItem(page, 'ou=people').dragTo(treeItem(page, 'ou=groups'));
  await applyReviewed(page, 'Move ou=people to ou=groups');
  await expect(treeItem(page, 'uid=j.mueller')).toHaveAttribute('aria-level', '5');
  await expect(tabs(page).first()).toHaveAttribute('title', `uid=h.larsen,ou=people,${GROUPS}`);
  await expect(valueRow(page, 'title', 'Staff Engineer')).toContainText('changed');
  await save(page);
  const chloe = `cn=Chloé Okafor+uid=chloe,ou=people,${GROUPS}`;
  expect(await server.texts(chloe, 'title')).toEqual(['Staff Engineer']);
  expect(await server.texts(chloe, 'uid')).toEqual(['chloe']);

  await changeValue(page, 'title', 'Staff Engineer', 'Fellow');
  await chooseFromTreeMenu(page, 'ou=people', 'Delete…');
  await applyReviewed(page, 'Delete ou=people and 3 entries below');
  await expect(tabs(page)).toHaveText([/Chloé Okafor/]);
  await expect(page.getByRole('tabpanel').getByRole('note')).toContainText('has been deleted');
  await expect(valueRow(page, 'title', 'Fellow')).toBeVisible();
  expect(await childrenOf(server, GROUPS)).toEqual(['cn=engineering']);

  await undo(page, 'Delete');
  await tabs(page).first().click();
  await expect(page.getByRole('tabpanel').getByRole('note')).toBeHidden();
  await save(page);
  expect(await server.texts(chloe, 'title')).toEqual(['Fellow']);
  for (const title of ['Move', 'Rename']) await undo(page, title);
  expect(await server.dump(SUFFIX)).toEqual({
    ...before,
    [personDn('c.okafor')]: { ...before[personDn('c.okafor')], title: [Buffer.from('Fellow')] },
  });
  await expect(tabs(page).first()).toHaveAttribute('title', personDn('c.okafor'));
});

test('a refused rename shows why, and leaves the tree and the form alone', async ({ openLdap, launch }) => {
  const server = await openLdap({ ldif: COMPANY + ODDITIES });
  const { page } = await launch(server.as(personDn('h.larsen')).flags);
  await expand(page, 'ou=odd');
  await chooseFromTreeMenu(page, 'ou=x,y', 'Rename…');
  await page.keyboard.type('z');
  await page.keyboard.press('Enter');
  await expect(planReview(page)).toContainText(`dn: ou=x\\2Cy,${ODD}`);
  await planReview(page).getByRole('button', { name: 'Apply', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('(50)');
  await page.getByRole('button', { name: 'Close', exact: true }).click();
  await expect(page.getByRole('textbox', { name: 'Value' })).toHaveValue('z');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(treeItem(page, 'ou=x,y')).toBeVisible();
});

test('cut entries are forgotten once one of them has lost its DN', async ({ openLdap, launch }) => {
  const server = await openLdap({ ldif: crowdLdif('crowd', 3) });
  const { page } = await launch(server.flags);
  await expand(page, 'ou=crowd');
  await treeItem(page, 'uid=user1').click();
  await treeItem(page, 'uid=user2').click({ modifiers: ['ControlOrMeta'] });
  await page.keyboard.press('ControlOrMeta+X');
  await expect(treeItem(page, 'uid=user1')).toHaveClass(/\bcut\b/);
  await treeItem(page, 'uid=user2').click();
  await page.keyboard.press('Delete');
  await applyReviewed(page);
  await expect(treeItem(page, 'uid=user2')).toBeHidden();

  await treeItem(page, 'uid=user3').click({ button: 'right' });
  await expect(page.getByRole('menuitem', { name: 'Cut' })).toBeVisible();
  await expect(page.getByRole('menuitem', { name: 'Paste' })).toBeHidden();
});

test('several entries are selected, moved and deleted', async ({ openLdap, launch }) => {
  const server = await openLdap({ ldif: crowdLdif('crowd', 6) + unitLdif('attic') });
  const [crowd, attic] = [`ou=crowd,${SUFFIX}`, `ou=attic,${SUFFIX}`];
  const { page } = await launch(server.flags);
  await expand(page, 'ou=crowd');
  await treeItem(page, 'uid=user1').click();
  await treeItem(page, 'uid=user3').click({ modifiers: ['Shift'] });
  await treeItem(page, 'uid=user2').click({ modifiers: ['ControlOrMeta'] });
  await expect(selected(page)).toHaveText(['uid=user1', 'uid=user3']);
  await page.keyboard.press('ControlOrMeta+X');
  await treeItem(page, 'ou=attic').click();
  await page.keyboard.press('ControlOrMeta+V');
  await applyReviewed(page, 'Move 2 entries to ou=attic');
  expect((await childrenOf(server, attic)).sort()).toEqual(['uid=user1', 'uid=user3']);

  await expect(treeItem(page, 'uid=user3')).toBeHidden();
  await treeItem(page, 'uid=user2').click();
  for (const key of ['Shift+ArrowDown', 'ControlOrMeta+ArrowDown', 'ControlOrMeta+ArrowDown', 'ControlOrMeta+Space'])
    await page.keyboard.press(key);
  await expect(selected(page)).toHaveText(['uid=user2', 'uid=user4', 'uid=user6']);
  await page.keyboard.press('Delete');
  await applyReviewed(page, 'Delete 3 entries');
  expect(await childrenOf(server, crowd)).toEqual(['uid=user5']);

  await expand(page, 'ou=attic');
  await treeItem(page, 'uid=user1').click();
  await page.keyboard.press('ControlOrMeta+A');
  await expect(selected(page)).toHaveCount(2);
  await chooseFromTreeMenu(page, 'uid=user3', 'Move to…');
  await fillFields(dialog(page, 'Move 2 entries'), { 'New parent': crowd });
  await submitAndApply(page);
  expect(await childrenOf(server, attic)).toEqual([]);

  const results = await runFilter(page, '(|(uid=user1)(uid=user5))');
  await expect(results.getByRole('row', { name: crowd })).toHaveCount(2);
  await actOnResults(page, 'Delete…');
  await applyReviewed(page, 'Delete 2 entries');
  expect(await childrenOf(server, crowd)).toEqual(['uid=user3']);
});

test('a subtree is copied to another connection, byte for byte', async ({ openLdap, launch }) => {
  const [source, target] = [await openLdap({ ldif: COMPANY + ODDITIES }), await openLdap({ ldif: '' })];
  const { page } = await launch(source.flags);
  await addConnection(page, { url: target.url, name: 'Staging' });
  await chooseFromTreeMenu(page, 'ou=odd', 'Copy to…');
  await page.getByRole('combobox', { name: 'To connection' }).selectOption('Staging');
  await submitAndApply(page, 'adds 11 entries on Staging');
  expect(await target.dump(ODD)).toEqual(await source.dump(ODD));

  await treeItem(page, 'ou=people').dragTo(treeItem(page, 'ou=odd').last());
  await submitAndApply(page, 'adds 4 entries on Staging');
  expect(await target.texts(`uid=c.okafor,ou=people,${ODD}`, 'manager')).toEqual([`uid=h.larsen,ou=people,${ODD}`]);
  expect(await source.exists(PEOPLE)).toBe(true);
  await undo(page, 'Copy ou=people');
  expect(await target.dump(ODD)).toEqual(await source.dump(ODD));
});

test('overlays and databases are reordered in the tree, and their tabs follow', async ({ openLdap, launch }) => {
  const overlay = ['objectClass: olcOverlayConfig'];
  const server = await openLdap({ overlays: { refint: overlay, memberof: overlay, constraint: overlay } });
  const order = async () =>
    (await childrenOf(server.config, 'olcDatabase={1}mdb,cn=config')).map((rdn) => rdn.split('=')[1]);
  const { page } = await launch();
  await addConnection(page, { url: server.url, bindName: CONFIG_ADMIN, baseDn: 'cn=config' });
  await expand(page, 'olcDatabase={1}mdb');
  await treeItem(page, 'olcOverlay={1}memberof').click({ button: 'middle' });
  await treeItem(page, 'olcOverlay={2}constraint').click();
  await page.keyboard.press('Alt+ArrowUp');
  await applyReviewed(page, 'Move constraint before memberof');
  expect(await order()).toEqual(['{0}refint', '{1}constraint', '{2}memberof']);
  await expect(selected(page)).toHaveAccessibleName('olcOverlay={1}constraint');
  await expect(tabs(page)).toHaveText(['{1}constraint', '{2}memberof']);

  await treeItem(page, 'olcOverlay={0}refint').dragTo(treeItem(page, 'olcOverlay={2}memberof'));
  await applyReviewed(page, 'Move refint after memberof');
  await chooseFromTreeMenu(page, 'olcOverlay={0}constraint', 'Move down');
  await expect(planReview(page)).toContainText('newrdn: olcOverlay={1}constraint');
  await applyReviewed(page);
  expect(await order()).toEqual(['{0}memberof', '{1}constraint', '{2}refint']);
  await undo(page, 'Move constraint after');
  expect(await order()).toEqual(['{0}constraint', '{1}memberof', '{2}refint']);

  // Two databases of one kind take each other's DN.
  const second = { olcSuffix: 'o=second', olcDbDirectory: scratchFolder(), olcDbMaxSize: '1000000' };
  await server.config.add(entryLdif('olcDatabase={2}mdb,cn=config', { objectClass: 'olcMdbConfig', ...second }));
  await chooseFromTreeMenu(page, 'cn=config', 'Refresh');
  await treeItem(page, 'olcDatabase={1}mdb').click({ button: 'middle' });
  await treeItem(page, 'olcDatabase={2}mdb').click();
  await changeValue(page, 'olcDbMaxSize', '1000000', '2000000');
  await chooseFromTreeMenu(page, 'olcDatabase={2}mdb', 'Move up');
  await applyReviewed(page);
  await expect(treeItem(page, 'olcOverlay={2}refint').getByTitle('olcDatabase={2}mdb')).toBeVisible();
  await save(page);
  expect(await server.config.read('olcDatabase={1}mdb,cn=config')).toMatchObject({
    olcSuffix: [Buffer.from('o=second')],
    olcDbMaxSize: [Buffer.from('2000000')],
  });
});

test('the schema browser searches, and links definitions both ways', async ({ openLdap, launch }) => {
  const { page } = await launch((await openLdap()).flags);
  await page.getByRole('banner').getByRole('button', { name: 'Schema' }).click();
  const definition = page.getByRole('region', { name: 'Definition' });
  const follow = async (row, name) => {
    await definition.getByRole('row', { name: row }).getByRole('button', { name, exact: true }).click();
    await expect(definition.getByRole('heading')).toHaveText(name);
  };
  await page.getByRole('textbox', { name: 'Search the schema' }).fill('2.16.840.1.113730.3.2.2');
  await page.keyboard.press('Enter');
  await expect(definition.getByRole('heading')).toHaveText('inetOrgPerson');
  await follow(/^Requires from person/, 'sn');
  await expect(definition).toContainText('surname');
  await follow(/^Syntax from name/, 'Directory String');
  await follow(/^Matching rules/, 'caseIgnoreMatch');
  await follow(/^Used by/, 'uid');
  await follow(/^Required by/, 'posixAccount');
  await definition.getByRole('button', { name: 'Previous definition' }).click();
  await expect(definition.getByRole('heading')).toHaveText('uid');
});
