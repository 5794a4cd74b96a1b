import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { PASSWORD, scratchFolder } from '../../e2e/servers/basics';
import { noKeyring } from '../../e2e/servers/keyring';
import { SUFFIX, startOpenLdap } from '../../e2e/servers/openldap';
import { startProxy } from '../../e2e/servers/proxy';
import { COMPANY, crowdLdif, entryLdif, modifyLdif, PEOPLE, personDn, personLdif } from '../../e2e/servers/sample-data';
import { LARCH, larch } from '../../e2e/support/larch-process';
import { openPlanner } from '../../e2e/support/plans';
import { planBulkEdit } from '../directory/plans/bulk-edit';

const [HR, ANN, CROWD] = [personDn('hr'), personDn('ann'), `ou=crowd,${SUFFIX}`];
const server = await startOpenLdap({
  tls: false,
  ldif:
    COMPANY +
    crowdLdif('crowd', 200) +
    personLdif('hr', { userPassword: PASSWORD }) +
    personLdif('ann', { mail: 'ann@example.test', carLicense: 'OLD' }),
  access: [`to attrs=carLicense by dn.exact="${HR}" =w by * none`, 'to * by * read'],
  overlays: { constraint: ['objectClass: olcConstraintConfig', 'olcConstraintAttribute: title regex ^[^!]*$'] },
});
afterAll(() => server.stop());

function fileOf(name, text = '') {
  const file = `${scratchFolder()}/${name}`;
  writeFileSync(file, text);
  return file;
}
const importing = (file, ...flags) => larch(['import', file, ...server.flags, ...flags]);

test('a second run keeps the first undo file beside its own', async () => {
  const [file, undo] = [fileOf('in.ldif', entryLdif(ANN, { l: 'Oslo' })), fileOf('undo.ldif')];
  expect((await importing(file, '--update', '--undo-file', undo)).stderr).not.toContain('earlier');
  const { status, stderr } = await importing(file, '--update', '--undo-file', undo);
  const earlier = undo.replace('.ldif', '.earlier.ldif');
  expect([status, stderr]).toEqual([0, expect.stringContaining(`kept as ${earlier}`)]);
  await server.modify(readFileSync(earlier));
  expect(await server.texts(ANN, 'l')).toEqual([]);
});

test.each(['SIGHUP', 'SIGQUIT'])(
  'after %s, with nobody listening, the undo file covers what was applied',
  async (signal) => {
    const before = await server.dump(CROWD);
    const edits = Array.from({ length: 200 }, (_, n) => modifyLdif(`uid=user${n + 1},${CROWD}`, 'add', 'l', 'Bergen'));
    const [file, undo] = [fileOf('in.ldif', edits.join('')), fileOf('undo.ldif')];
    const proxy = await startProxy(server.port);
    onTestFinished(() => proxy.stop());
    const args = [LARCH, 'import', file, ...server.flags.with(1, proxy.url), '--undo-file', undo];
    const child = spawn(process.execPath, args, {
      env: { ...process.env, ...noKeyring(), LARCH_HOME: scratchFolder() },
    });
    proxy.onRequest = (chunk) => {
      if (!child.killed && chunk.includes('Bergen')) {
        child.stderr.destroy();
        child.kill(signal);
      }
      return true;
    };
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect(await server.dump(CROWD)).not.toEqual(before);
    await server.modify(readFileSync(undo));
    expect(await server.dump(CROWD)).toEqual(before);
  },
);

test('a rejects file that cannot be written does not cost the undo file', async () => {
  const undo = fileOf('undo.ldif');
  const file = fileOf('in.ldif', personLdif('kept') + personLdif('refused', { title: 'No!' }));
  expect((await importing(file, '--undo-file', undo, '--rejects', '/dev/full')).status).toBe(1);
  expect(readFileSync(undo, 'utf8')).toContain(personDn('kept'));
});

test.each([[['--remove-missing']], [[]]])(
  'rows that were rejected with %j change only their columns',
  async (flags) => {
    const rejects = fileOf('rejects.ldif');
    const title = `Chief${flags.length}`;
    const table = fileOf('in.csv', `dn,objectClass,uid,title\n"${ANN}",inetOrgPerson,ann,${title}!\n`);
    expect((await importing(table, ...flags, '--rejects', rejects)).status).not.toBe(0);
    writeFileSync(rejects, readFileSync(rejects, 'utf8').replace(`title: ${title}!`, `title: ${title}`));
    expect(await importing(rejects, '--remove-missing')).toMatchObject({ status: 0 });
    expect([await server.texts(ANN, 'title'), await server.texts(ANN, 'mail')]).toEqual([
      [title],
      ['ann@example.test'],
    ]);
  },
);

test('two rows with one DN stop an update, and two entries are named', async () => {
  const table = fileOf('in.csv', 'uid,cn,sn\njlee,Jo Lee,Lee\njlee,Jan Lee,Lee\n');
  const mapping = ['--dn-pattern', `uid={uid},${PEOPLE}`, '--object-class', 'inetOrgPerson'];
  expect(await importing(table, ...mapping, '--update')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Line 3.*Line 2 has this DN too/),
  });
  expect(await server.exists(personDn('jlee'))).toBe(false);
  const entries = fileOf('in.ldif', personLdif('jlee', { l: 'Oslo' }) + personLdif('jlee', { l: 'Bergen' }));
  expect((await importing(entries, '--update', '-n')).stderr).toContain(
    `other values: ${personDn('jlee')} (lines 1 and`,
  );
});

test('an attribute that may be written but not read gets the new value alone', async () => {
  const file = fileOf('in.ldif', entryLdif(ANN, { carLicense: 'NEW' }));
  const { stderr } = await larch([
    'import',
    file,
    '--update',
    '--undo-file',
    fileOf('undo.ldif'),
    ...server.as(HR).flags,
  ]);
  expect(await server.texts(ANN, 'carLicense')).toEqual(['NEW']);
  expect(stderr).toContain('The old values of carLicense');

  const { session, applyWhole } = await openPlanner(server.url, { bindName: HR });
  await applyWhole(
    await planBulkEdit(session, [ANN], [{ operation: 'replace', attribute: 'carLicense', values: ['BULK'] }]),
  );
  expect(await server.texts(ANN, 'carLicense')).toEqual(['BULK']);
});
