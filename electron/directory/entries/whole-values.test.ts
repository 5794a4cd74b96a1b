import { writeFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ADMIN, PASSWORD, scratchFolder } from '../../../e2e/servers/basics';
import { DS389 } from '../../../e2e/servers/deployed/ds389';
import { searchResult } from '../../../e2e/servers/effects/results';
import { CONFIG_ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { crowdLdif, deleteLdif, entryLdif, modifyLdif, unitLdif } from '../../../e2e/servers/sample-data';
import { larch } from '../../../e2e/support/larch-process';
import { modifying, openPlanner, openPlannerOn } from '../../../e2e/support/plans';
import { importWithUndo } from '../../../e2e/support/undo-files';
import { Entry } from '../../../shared/model/entry';
import { planUndo } from '../history/undo-plan';
import { planBulkEdit } from '../plans/bulk-edit';
import { mergeEdit } from '../plans/merge-edit';
import { readEntry } from './read-entry';

const DATABASE = 'olcDatabase={1}mdb,cn=config';

describe('ordered settings of OpenLDAP', async () => {
  const ANN = `uid=ann,${SUFFIX}`;
  const [own, all] = [`dn.exact="${ANN}" size=2`, 'users size=5'];
  const server = await startOpenLdap({
    tls: false,
    ldif:
      crowdLdif('crowd', 20) +
      entryLdif(ANN, { objectClass: 'inetOrgPerson', uid: 'ann', cn: 'a', sn: 'a', userPassword: 'Ann-Passw0rd' }),
  });
  afterAll(() => server.stop());
  const reset = () => server.config.modify(modifyLdif(DATABASE, 'replace', 'olcLimits', [own, all]));
  const limit = async () => (await searchResult(server.as(ANN, 'Ann-Passw0rd'), SUFFIX)).count;
  const planner = () => openPlanner(server.url, { bindName: CONFIG_ADMIN });
  const byPosition = (from, to) =>
    modifying(DATABASE, ['delete', 'olcLimits', `{1}${from}`], ['add', 'olcLimits', `{0}${to}`]);

  test('a move in the editor is in force at once, and so is its undo', async () => {
    await reset();
    const { session, applyWhole, undo } = await planner();
    const entry = Entry.from(await readEntry(session, DATABASE), await session.schema());
    const { plan } = await mergeEdit(session, entry, byPosition(all, all).modifications, []);
    const result = await applyWhole(plan);
    expect(await limit()).toBe(5);
    await undo(result);
    expect(await limit()).toBe(2);
  });

  test('so is an inverse that History holds by position', async () => {
    await reset();
    const { session, history, apply, applyWhole } = await planner();
    const { historyId } = await apply([modifying(DATABASE, ['replace', 'olcLimits', all, own])]);
    const item = await history.item(historyId);
    const [step] = await history.steps(item);
    const released = { ...step, undo: { ...step.undo, records: [byPosition(own, own)] } };
    expect(await limit()).toBe(5);
    await applyWhole((await planUndo(session, item, [released])).plan);
    expect(await limit()).toBe(2);
  });

  test('so are an update, its undo file, and what diff prints', async () => {
    await reset();
    const ldif = entryLdif(DATABASE, { olcLimits: [`{0}dn.exact="${ANN}" size=9`, `{1}${all}`] });
    const done = await importWithUndo(server, ldif, { account: server.config, flags: ['--update'] });
    expect(await limit()).toBe(9);
    await server.config.modify(done.undoText());
    expect(await limit()).toBe(2);
    const file = `${scratchFolder()}/wanted.ldif`;
    writeFileSync(file, ldif);
    const { stdout } = await larch(['diff', ...server.config.flags, `ldap:///${DATABASE}?olcLimits?base`, file]);
    await server.config.modify(stdout);
    expect(await limit()).toBe(9);
  });

  test('a module is still loaded by an add', async () => {
    const { session, applyWhole } = await planner();
    const edit = { operation: 'add', attribute: 'olcModuleLoad', values: ['memberof'] };
    await applyWhole(await planBulkEdit(session, ['cn=module{0},cn=config'], [edit]));
    expect(await server.config.texts('cn=module{0},cn=config', 'olcModuleLoad')).toEqual([
      '{0}back_mdb',
      '{1}memberof',
    ]);
  });
});

test('an update of one replication source leaves the other running', async () => {
  const start = async (id, options = {}) => {
    const overlays = { syncprov: ['objectClass: olcSyncProvConfig'] };
    const server = await startOpenLdap({ tls: false, overlays, global: [`olcServerID: ${id}`], ...options });
    onTestFinished(() => server.stop());
    return server;
  };
  const providers = [await start(1), await start(2)];
  const source = (index, retry) =>
    `rid=00${index + 1} provider=${providers[index].url} bindmethod=simple binddn="${ADMIN}" credentials=${PASSWORD} ` +
    `searchbase="${SUFFIX}" type=refreshAndPersist retry="${retry} +"`;
  const sources = [source(1, 1), source(0, 1)].map((line) => `olcSyncrepl: ${line}`);
  const copy = await start(3, { empty: true, database: [...sources, 'olcMultiProvider: TRUE'] });
  const replicates = async (name) => {
    for (const [index, provider] of providers.entries()) {
      await provider.add(unitLdif(name + index));
      await expect
        .poll(() => copy.exists(`ou=${name}${index},${SUFFIX}`), { timeout: 30_000, interval: 200 })
        .toBe(true);
    }
  };
  await replicates('before');
  const [first, second] = await copy.config.texts(DATABASE, 'olcSyncrepl');
  const ldif = entryLdif(DATABASE, { olcSyncrepl: [first, second.replace('"1 +"', '"2 +"')] });
  const done = await importWithUndo(copy, ldif, { account: copy.config, flags: ['--update'] });
  expect(done.stderr).toContain('Applied 1 change.');
  await replicates('after');
});

describe('389 DS', () => {
  let server = null;
  beforeAll(async () => {
    server = await DS389.start();
  });
  afterAll(() => server.stop());
  const setting = async (name) => (await server.texts('cn=config', name))[0];

  test('a setting at its default is changed for good, by an update and by a bulk edit', async () => {
    const ldif = entryLdif('cn=config', { 'nsslapd-timelimit': '77' });
    expect(await importWithUndo(server, ldif, { flags: ['--update'] })).toMatchObject({ status: 0 });
    const { session, applyWhole } = await openPlannerOn(server);
    const edit = { operation: 'replace', attribute: 'nsslapd-idletimeout', values: ['888'] };
    expect((await applyWhole(await planBulkEdit(session, ['cn=config'], [edit]))).failures).toEqual([]);
    await server.restart();
    expect([await setting('nsslapd-timelimit'), await setting('nsslapd-idletimeout')]).toEqual(['77', '888']);
  });

  test('undo clears a setting that was shown as empty', async () => {
    const name = 'nsslapd-allowed-sasl-mechanisms';
    const done = await importWithUndo(server, modifyLdif('cn=config', 'replace', name, 'PLAIN'));
    await server.modify(done.undoText());
    expect(await setting(name)).toBe('');
  });

  test('a change that is refused and takes effect all the same is told, and can be undone', async () => {
    const name = 'nsslapd-ioblocktimeout';
    const before = await setting(name);
    const ldif = `${modifyLdif('cn=config', 'delete', name, before).trimEnd()}\nadd: ${name}\n${name}: 12345\n`;
    const done = await importWithUndo(server, ldif);
    expect(await setting(name)).toBe('12345');
    expect(done).toMatchObject({ status: 16, stderr: expect.stringContaining(`Yet the server changed ${name}`) });
    expect(done.stderr).not.toContain('Nothing was applied');
    const { history } = await openPlannerOn(server, server.admin, { home: done.home });
    expect((await history.list()).items).toHaveLength(1);
    await server.modify(done.undoText());
    expect(await setting(name)).toBe(before);
  });

  test('the limits and the expiry of an account are imported, and come back after a delete', async () => {
    const given = {
      nsSizeLimit: '5',
      nsLookThroughLimit: '50',
      nsTimeLimit: '7',
      nsIdleTimeout: '60',
      nsPagedSizeLimit: '9',
      passwordExpirationTime: '20200101000000Z',
      passwordRetryCount: '2',
    };
    const dn = DS389.personDn('kit');
    const held = async () =>
      Object.fromEntries(
        Object.entries(await server.read(dn, ...Object.keys(given))).map(([name, [value]]) => [name, String(value)]),
      );
    await importWithUndo(server, DS389.personLdif('kit', given));
    expect(await held()).toEqual(given);
    const done = await importWithUndo(server, deleteLdif(dn));
    expect(await done.undo()).toMatchObject({ status: 0 });
    expect(await held()).toEqual(given);
  });
});
