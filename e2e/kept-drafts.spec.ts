import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import {
  addAttribute,
  addValue,
  changeValue,
  goToDn,
  removeValue,
  review,
  reviewPanel,
  save,
  saveBar,
  valueRow,
} from './actions/entry';
import { COMPANY, entryLdif, GROUPS, personDn } from './servers/sample-data';
import { mustRun } from './servers/support';
import { expect, test } from './support/test';

const BIG = `cn=big,${GROUPS}`;
const members = Array.from({ length: 300 }, (_, index) => personDn(`member${index}`));
const ldif = COMPANY + entryLdif(BIG, { objectClass: 'groupOfNames', cn: 'big', member: members });
const dn = personDn('c.okafor');

function draftFiles(home) {
  const names = existsSync(`${home}/drafts`) ? readdirSync(`${home}/drafts`) : [];
  return names.filter((name) => name.endsWith('.json')).map((name) => `${home}/drafts/${name}`);
}
const onDisk = (home) =>
  draftFiles(home)
    .map((file) => readFileSync(file, 'utf8'))
    .join('');
const base64 = (text) => Buffer.from(text).toString('base64');
const untilKept = (home, text) => expect.poll(() => onDisk(home)).toContain(text);

test('drafts come back after a kill, and still do not overwrite what others did meanwhile', async ({
  openLdap,
  launch,
}) => {
  const server = await openLdap({ tls: false, ldif });
  const first = await launch(server.flags);
  const { home } = first;
  await goToDn(first.page, dn);
  await changeValue(first.page, 'title', 'Senior Engineer', 'Lead');
  await addAttribute(first.page, 'carLicense', 'Ü 1');
  await goToDn(first.page, BIG);
  await removeValue(first.page, 'member', members[5]);
  await addValue(first.page, 'member', personDn('newcomer'));
  await untilKept(home, base64(personDn('newcomer')));
  await untilKept(home, base64('Ü 1'));
  expect(draftFiles(home).map((file) => statSync(file).mode & 0o777)).toEqual([0o600, 0o600]);

  await test.step('a second copy leaves them to the first', async () => {
    const { page, stop } = await launch(server.flags, { home });
    await goToDn(page, dn);
    await expect(valueRow(page, 'title', 'Senior Engineer')).toBeVisible();
    await expect(page.getByRole('img', { name: 'unsaved' })).toHaveCount(0);
    await stop();
  });

  await first.kill();
  await server.modify(`dn: ${BIG}\nchangetype: modify\ndelete: member\nmember: ${members[0]}\n`);
  await server.modify(`dn: ${dn}\nchangetype: modify\nreplace: title\ntitle: Director\n`);
  const { page } = await launch(server.flags, { home });
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText(
    'Your unsaved changes to c.okafor are back.',
  );

  await page.getByRole('tab', { name: 'big' }).click();
  await expect(valueRow(page, 'member', members[5])).toHaveAccessibleDescription('removed');
  await save(page);
  const expected = [...members.filter((_, index) => index !== 0 && index !== 5), personDn('newcomer')];
  expect((await server.texts(BIG, 'member')).sort()).toEqual(expected.sort());

  await page.getByRole('tab', { name: 'c.okafor' }).click();
  await expect(valueRow(page, 'carLicense', 'Ü 1')).toHaveAccessibleDescription('added');
  await review(page);
  await reviewPanel(page).getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByRole('dialog')).toContainText('Director');
  expect(await server.texts(dn, 'title')).toEqual(['Director']);
  await page.keyboard.press('Escape');
  await saveBar(page).getByRole('button', { name: 'Discard' }).click();
  await expect(valueRow(page, 'title', 'Director')).toBeVisible();
  await expect.poll(() => draftFiles(home)).toEqual([]);
});

test('a draft outlasts its entry, holds no secret, and goes when the user lets it go', async ({ openLdap, launch }) => {
  const server = await openLdap({ tls: false });
  const first = await launch(server.flags);
  const { home } = first;
  await goToDn(first.page, dn);
  await changeValue(first.page, 'title', 'Senior Engineer', 'Lead');
  await first.page.getByRole('row', { name: /^userPassword/ }).press('Delete');
  await untilKept(home, 'userPassword');
  const { attributes, withheld } = JSON.parse(onDisk(home)).draft;
  expect([attributes.map(({ description }) => description), withheld]).toEqual([['title'], ['userPassword']]);

  await first.kill();
  await server.modify(`dn: ${dn}\nchangetype: delete\n`);
  const { page } = await launch(server.flags, { home });
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText(
    'Your change to userPassword of c.okafor was lost',
  );
  await expect(valueRow(page, 'title', 'Lead')).toBeVisible();

  page.on('dialog', (question) => question.accept().catch(() => undefined));
  await page.getByLabel('Filter attributes').click();
  await page.reload();
  await expect.poll(() => draftFiles(home)).toEqual([]);
});

test('on a full disk the window says so, and no older state of the draft is left', { tag: '@browser' }, async ({
  openLdap,
  launch,
}) => {
  const server = await openLdap({ tls: false });
  const { page, home, process } = await launch(server.flags);
  await goToDn(page, dn);
  await changeValue(page, 'title', 'Senior Engineer', 'Wrong');
  await untilKept(home, base64('Wrong'));
  await mustRun('prlimit', ['--pid', String(process.pid), '--fsize=100:']);
  await changeValue(page, 'title', 'Wrong', 'Lead');
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('only in this window');
  expect(draftFiles(home)).toEqual([]);
  await expect(valueRow(page, 'title', 'Lead')).toBeVisible();
});
