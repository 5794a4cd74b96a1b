import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { start389 } from '../../e2e/servers/ds389';
import { mountLdif, twins, withMounts } from '../../e2e/servers/exact-names';
import { parseToolOutput } from '../../e2e/servers/ldap-tools';
import { ADMIN, SUFFIX, startOpenLdap } from '../../e2e/servers/openldap';
import { entryLdif, modifyLdif, unitLdif } from '../../e2e/servers/sample-data';
import { PASSWORD, scratchFolder } from '../../e2e/servers/support';
import { windowHere } from '../../e2e/support/windows';
import { dialServer } from '../connections/routes/dial';
import { fileOutput } from '../storage/file-output';
import { fileInput, withInput } from '../storage/input';
import { compareSides } from '../transfer/compare/compare';

const server = await startOpenLdap(withMounts());
afterAll(() => server.stop());

const connectionId = 'main';
let made = 0;

async function freshTwins() {
  const set = twins(`maps${++made}`);
  await server.add(set.ldif);
  return set;
}

async function open(url = server.url, bindName = ADMIN) {
  const file = `${scratchFolder()}/export.ldif`;
  const window = await windowHere(scratchFolder(), { chooseOutput: () => fileOutput(file) });
  onTestFinished(() => window.stop());
  const profile = { id: connectionId, name: 'Main', url, startTls: false, bindName };
  const session = await window.core.connections.open(profile, dialServer(profile, PASSWORD));
  const ask = (name, params = {}) => window.ask(name, { connectionId, ...params });
  const apply = async ({ planId }) => {
    const outcome = await ask('plan.apply', { planId });
    expect(outcome.failures).toEqual([]);
    return outcome;
  };
  return {
    session,
    ask,
    apply,
    run: async (name, params) => apply(await ask(name, params)),
    async undo({ historyId }) {
      const { preview, conflicts } = await ask('history.planUndo', { id: historyId });
      expect(conflicts).toEqual([]);
      await apply(preview);
    },
    exported: () => parseToolOutput(readFileSync(file, 'utf8').replace('version: 1\n', '')).map(({ dn }) => dn),
  };
}

const dnsAt = async (base, tools = server) => (await tools.search(base)).map(({ dn }) => dn).sort();
const copying = (dns, dn, options = {}) => ({
  selection: { dns },
  parent: { connectionId, dn },
  options: { withChildren: true, relink: true, ...options },
});

test('a copy has both twins with their own children, and each link follows its own target', async () => {
  const [{ top, upper, lower }, { ask, apply }] = [await freshTwins(), await open()];
  await server.add(mountLdif('cn=links', top, { seeAlso: upper, member: lower }));
  const copy = `ou=copy,${SUFFIX}`;
  const preview = await ask('operations.copy', copying([top], SUFFIX, { newRdn: 'ou=copy' }));
  expect(preview.entries.add).toBe(8);
  await apply(preview);
  expect(await dnsAt(copy)).toEqual((await dnsAt(top)).map((dn) => dn.replace(top, copy)).sort());
  expect(await server.texts(`cn=both,automountKey=Data,${copy}`, 'description')).toEqual(['in upper']);
  expect(await server.texts(`cn=links,${copy}`, 'seeAlso')).toEqual([`automountKey=Data,${copy}`]);
  expect(await server.texts(`cn=links,${copy}`, 'member')).toEqual([`automountKey=data,${copy}`]);
});

test.each([
  ['copied', 'operations.copy', ({ top, upper, lower }) => copying([upper, lower], `ou=to,${top}`)],
  [
    'moved',
    'operations.move',
    ({ top, upper, lower }) => ({ selection: { dns: [upper, lower] }, newParent: `ou=to,${top}` }),
  ],
])('twins that are selected together are both %s, and undo takes that back', async (_, request, paramsOf) => {
  const [set, { run, undo }] = [await freshTwins(), await open()];
  await server.add(unitLdif('to', set.top));
  const before = await server.dump(set.top);
  const outcome = await run(request, paramsOf(set));
  expect(await dnsAt(`ou=to,${set.top}`)).toHaveLength(7);
  await undo(outcome);
  expect(await server.dump(set.top)).toEqual(before);
});

test('an entry moves into its twin, or from one twin to the other, but not into itself in another spelling', async () => {
  const [{ top, upper, lower }, { ask, run, undo }] = [await freshTwins(), await open()];
  const before = await server.dump(top);
  const move = (dn, newParent) => ({ selection: { dns: [dn] }, newParent });
  await expect(ask('operations.move', move(`mountKey=Data,${top}`, `cn=both,${upper}`))).rejects.toThrow('into itself');
  const across = await run('operations.move', move(`cn=only-upper,${upper}`, lower));
  const into = await run('operations.move', move(upper, lower));
  expect(await dnsAt(lower)).toEqual(
    expect.arrayContaining([`cn=only-upper,${lower}`, `cn=both,automountKey=Data,${lower}`]),
  );
  await undo(into);
  await undo(across);
  expect(await server.dump(top)).toEqual(before);
});

test('a delete takes what was chosen, once, and undo brings it back', async () => {
  const [{ top, upper, lower }, { run, undo }] = [await freshTwins(), await open()];
  const before = await server.dump(top);
  const some = await run('operations.delete', {
    selection: { dns: [upper, `mountKey=Data,${top}`, `cn=both,${lower}`] },
  });
  expect(await dnsAt(top)).toEqual([lower, `cn=only-lower,${lower}`, top]);
  await undo(some);
  const all = await run('operations.delete', { selection: { dns: [top] } });
  expect(await server.exists(top)).toBe(false);
  await undo(all);
  expect(await server.dump(top)).toEqual(before);
});

test('a rename that changes only case needs a free name where case counts, and bookmarks follow their own entry', async () => {
  const [{ top, upper, lower }, { ask, run, undo }] = [await freshTwins(), await open()];
  for (const dn of [upper, lower]) await ask('library.bookmark', { dn: `cn=both,${dn}`, marked: true });
  const renaming = (newRdn) => ({ dn: upper, newRdn, keepOld: false });
  await expect(ask('operations.rename', renaming('automountKey=data'))).rejects.toThrow('exists already');
  const outcome = await run('operations.rename', renaming('automountKey=DATA'));
  expect(await server.texts(`automountKey=DATA,${top}`, 'description')).toEqual(['upper']);
  await expect
    .poll(async () => (await ask('library.read')).bookmarks.map(({ dn }) => dn))
    .toEqual([`cn=both,automountKey=DATA,${top}`, `cn=both,${lower}`]);
  await server.add(mountLdif('automountKey=Data', top));
  expect((await ask('history.planUndo', { id: outcome.historyId })).conflictCount).toBe(1);
  await server.modify(`dn: ${upper}\nchangetype: delete\n`);
  await undo(outcome);
  expect(await server.texts(upper, 'description')).toEqual(['upper']);
});

test('a bulk edit and a group count twins as two, and two spellings as one', async () => {
  const [{ top, upper, lower }, { ask, apply, run }] = [await freshTwins(), await open()];
  const selection = { dns: [upper, lower, `mountKey=data,${top}`] };
  const edits = [{ operation: 'add', attribute: 'siteName', values: ['north'] }];
  const preview = await ask('bulkEdit.plan', { selection, jobId: randomUUID(), edits });
  expect(preview.entries.modify).toBe(2);
  await apply(preview);
  expect(await server.search(top, { filter: '(siteName=north)' })).toHaveLength(2);

  const groups = [upper, lower].map((dn) => `cn=group,${dn}`);
  for (const dn of groups) await server.add(entryLdif(dn, { objectClass: 'groupOfNames', cn: 'group', member: top }));
  await run('group.planAdd', { dn: groups[0], selection });
  expect((await server.texts(groups[0], 'member')).sort()).toEqual([upper, lower, top]);
  await run('group.planRemove', { dn: groups[0], member: lower });
  expect((await server.texts(groups[0], 'member')).sort()).toEqual([upper, top]);
  expect((await ask('group.memberships', { dn: top })).groups.map(({ dn }) => dn).sort()).toEqual(groups);
});

test('an export has both twins, each after its own parent, and a new suffix moves only one', async () => {
  const [{ top, upper, lower }, { ask, exported }] = [await freshTwins(), await open()];
  const settings = {};
  await ask('export.selection', { dns: [upper, lower], subtrees: true, attributes: [], settings });
  expect(exported().sort()).toEqual((await dnsAt(top)).filter((dn) => dn !== top));

  // slapd sends entries in the order they were made, so this child comes before its parent, and after the twins.
  const late = `automountKey=DATA,${top}`;
  await server.add(mountLdif('automountKey=DATA', top));
  await server.modify(
    `dn: cn=both,${lower}\nchangetype: moddn\nnewrdn: cn=both\ndeleteoldrdn: 1\nnewsuperior: ${late}\n`,
  );
  const spec = { base: top, scope: 'sub', filter: '', attributes: [] };
  await ask('export.run', { spec, settings });
  expect(exported().filter((dn) => dn.endsWith(late))).toEqual([late, `cn=both,${late}`]);

  await ask('export.run', { spec, settings: { suffix: { from: `mountKey=Data,${top}`, to: 'cn=new' } } });
  expect(
    exported()
      .filter((dn) => dn.endsWith('cn=new'))
      .sort(),
  ).toEqual(['cn=both,cn=new', 'cn=new', 'cn=only-upper,cn=new']);
});

test('twins can be compared with each other, and files that hold both need no schema', async () => {
  const [{ upper, lower, ldif }, { ask }] = [await freshTwins(), await open()];
  const [before, after] = [upper, lower].map((dn) => ({ connectionId, dn: `cn=both,${dn}` }));
  const { counts } = await ask('compare.run', { before, after, scope: 'sub', ignore: [] });
  expect(counts).toMatchObject({ changed: 1, added: 0, removed: 0 });

  const folder = scratchFolder();
  writeFileSync(`${folder}/a.ldif`, ldif);
  writeFileSync(`${folder}/b.ldif`, ldif + mountLdif('cn=only-upper', lower));
  const { summary } = await withInput(await fileInput(`${folder}/a.ldif`), async (a) =>
    withInput(await fileInput(`${folder}/b.ldif`), (b) => compareSides([{ input: a }, { input: b }])),
  );
  expect(summary.counts).toMatchObject({ same: 7, added: 1, removed: 0, changed: 0 });
});

test('the tree opens one twin alone, and finds a row by any spelling once the schema is there', async () => {
  const [{ top, upper, lower }, { ask }] = [await freshTwins(), await open()];
  const spellings = [
    [`telephoneNumber=555-0100,${top}`, `telephoneNumber=5550100,${top}`],
    [`cn=a+siteName=z,${top}`, `SITENAME=Z+commonName=A,${top}`],
    [`cn=both,${lower}`, `cn=BOTH,mountKey=data,${top}`],
  ];
  await server.add(mountLdif('telephoneNumber=555-0100', top) + mountLdif('cn=a+siteName=z', top));
  const shown = async (...dns) => {
    const locate = dns.map((dn) => ({ type: 'entry', connectionId, dn }));
    const { rows, located } = await ask('tree.rows', { start: 0, count: 200, locate });
    return located.map((index) => rows[index]?.dn);
  };
  await ask('tree.reveal', { dn: spellings[2][1] });
  await expect.poll(() => shown(...spellings.map(([, typed]) => typed))).toEqual(spellings.map(([dn]) => dn));
  expect(await shown(upper, lower, `cn=both,${upper}`)).toEqual([upper, lower, undefined]);
});

test('where the schema is hidden, twins stay two, and a name that ignores case can still change its case', async () => {
  const { top, ldif } = twins('maps');
  const secretive = await startOpenLdap(withMounts(ldif + mountLdif('siteName=north', top)));
  onTestFinished(() => secretive.stop());
  const rules = ['to dn.base="cn=Subschema" by * none', 'to * by * read'];
  await secretive.config.modify(modifyLdif('olcDatabase={-1}frontend,cn=config', 'add', 'olcAccess', rules));
  const { ask, run, undo } = await open(secretive.url);
  expect((await ask('connections.schema')).builtIn).toBe(true);
  await run('operations.copy', copying([top], SUFFIX, { newRdn: 'ou=copy' }));
  expect(await dnsAt(`ou=copy,${SUFFIX}`, secretive)).toHaveLength(8);
  const dn = `siteName=north,${top}`;
  const outcome = await run('operations.rename', { dn, newRdn: 'siteName=North', keepOld: false });
  expect(await dnsAt(dn, secretive)).toEqual([`siteName=North,${top}`]);
  await undo(outcome);
  expect(await dnsAt(dn, secretive)).toEqual([dn]);
});

test('389 DS ignores case in every name, whatever the rule, and so does Larch there', async () => {
  const ds = await start389();
  onTestFinished(() => ds.stop());
  const mount = (key) =>
    mountLdif(`automountKey=${key}`, SUFFIX, { objectClass: ['device', 'extensibleObject'], cn: 'mount' });
  await ds.add(mount('Data') + unitLdif('child', `automountKey=Data,${SUFFIX}`));
  await expect(ds.add(mount('data'))).rejects.toThrow('68');
  const { run, session } = await open(ds.url, ds.flags[ds.flags.indexOf('-D') + 1]);
  expect((await session.schema()).describe('automountKey').matching).toBe('caseExact');
  await run('operations.delete', { selection: { dns: [`automountKey=data,${SUFFIX}`] } });
  expect(await ds.exists(`automountKey=Data,${SUFFIX}`)).toBe(false);
});
