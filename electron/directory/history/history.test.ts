import { appendFileSync, existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { CONFIG_ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { startProxy } from '../../../e2e/servers/proxy';
import { COMPANY, crowdLdif, personDn, personLdif } from '../../../e2e/servers/sample-data';
import { scratchFolder } from '../../../e2e/servers/support';
import { adding, deleting, modifying, openPlanner } from '../../../e2e/support/plans';
import { DELETE_REQUEST, requestTag } from '../../../e2e/support/request-tag';
import { passwordStep } from '../apply/plan';
import { ldifWithoutSecrets, previewPlan } from '../apply/plan-preview';
import { planDelete } from '../plans/delete';

const server = await startOpenLdap({ ldif: COMPANY + crowdLdif('crowd', 1100) });
afterAll(() => server.stop());

const filesOf = (home) => readdirSync(`${home}/history`).map((name) => `${home}/history/${name}`);
const retitle = (text) => [modifying(personDn('h.larsen'), ['replace', 'title', text])];

test('a whole subtree is on disk before the first delete, and what a kill would leave can be undone', async () => {
  const proxy = await startProxy(server.port);
  onTestFinished(() => proxy.stop());
  const { session, applyWhole, home } = await openPlanner(proxy.url);
  const top = `ou=crowd,${SUFFIX}`;
  const before = await server.dump(top);
  const plan = await planDelete(session, [top]);
  let atFirstDelete = '';
  proxy.onRequest = (chunk) => {
    if (requestTag(chunk) === DELETE_REQUEST) atFirstDelete ||= readFileSync(filesOf(home)[0], 'utf8');
    return true;
  };
  const abort = new AbortController();
  const result = await applyWhole(plan, {
    signal: abort.signal,
    onApplied: (_, index) => index === 300 && abort.abort(),
  });
  expect(atFirstDelete.match(/"type":"add"/g)).toHaveLength(1101);

  // No answer recorded, and the last line torn.
  writeFileSync(filesOf(home)[0], `${atFirstDelete}{"appl`);
  const restarted = await openPlanner(server.url, { home });
  expect((await restarted.history.list()).items).toMatchObject([{ state: 'interrupted', total: 1101 }]);
  expect((await restarted.undo(result)).applied).toBe(result.applied);
  expect(await server.dump(top)).toEqual(before);
});

test('after a kill, an entry that may have been there before is not deleted unasked', async () => {
  const { apply, offerUndo, home } = await openPlanner(server.url);
  const { historyId } = await apply([adding(`ou=doubt,${SUFFIX}`, { objectClass: 'organizationalUnit' })]);
  const [file] = filesOf(home);
  truncateSync(file, readFileSync(file).indexOf('{"applied"'));
  expect(await offerUndo(historyId)).toMatchObject({ plan: { records: [] }, conflicts: [{ canOverwrite: true }] });
});

test('files are versioned and private, and no secret reaches them, a review or the clipboard', async () => {
  const { apply, home } = await openPlanner(server.url);
  await server.add(personLdif('a', { userPassword: 'Hush-1' }) + personLdif('b', { userPassword: 'Hush-2' }));
  const records = [
    deleting(personDn('a')),
    passwordStep(personDn('b'), Buffer.from('Hush-3'), Buffer.from('Hush-2')),
    modifying(personDn('b'), ['replace', '2.5.4.35', 'Hush-4'], ['add', 'title', 'Public']),
    adding(personDn('c'), { objectClass: 'inetOrgPerson', cn: 'c', sn: 'c', userPassword: 'Hush-5' }),
  ];
  const syncrepl = `rid=1 provider=${server.url} searchbase="ou=none,${SUFFIX}" bindmethod=simple binddn="${personDn('c')}" credentials="Hush-6"`;
  const settings = [
    modifying('olcDatabase={1}mdb,cn=config', ['add', 'olcSyncrepl', syncrepl], ['delete', 'olcSyncrepl']),
  ];
  expect((await apply(records)).applied).toBe(4);
  expect((await (await openPlanner(server.url, { home, bindName: CONFIG_ADMIN })).apply(settings)).applied).toBe(1);

  const stored = filesOf(home).map((file) => readFileSync(file, 'utf8'));
  const all = [...records, ...settings];
  for (const text of [stored.join(), previewPlan({ records: all }).ldif, ldifWithoutSecrets(all)]) {
    expect(text).toContain('Public');
    expect(text).not.toMatch(/Hush|SSHA|SHVzaC/);
  }
  expect(JSON.parse(stored[0].split('\n')[0]).version).toBe(1);
  expect([`${home}/history`, ...filesOf(home)].map((file) => statSync(file).mode & 0o777)).toEqual([
    0o700, 0o600, 0o600,
  ]);
});

test('a file of format version 1 opens', async () => {
  const { apply, undo, home } = await openPlanner(server.url);
  await apply(retitle('Makes the folder'));
  const historyId = '001790000000000-0123abcd';
  const dn = `ou=version1,${SUFFIX}`;
  writeFileSync(
    `${home}/history/${historyId}.jsonl`,
    `{"version":1,"title":"Delete","time":"2026-09-21T14:13:20.000Z","connection":{"id":"x","name":"X","url":"ldap://x","bindName":""},"total":1,"pid":1}
{"step":0,"change":{"type":"delete","dn":"${dn}"},"undo":{"records":[{"type":"add","dn":"${dn}","attributes":[{"description":"objectClass","values":["organizationalUnit"]},{"description":"l","values":[{"base64":"w4VyaHVz"}]}]}]}}
{"applied":0}
{"end":{"applied":1,"unknown":0,"notSent":0,"failed":0}}
`,
  );
  await undo({ historyId });
  expect(await server.texts(dn, 'l')).toEqual(['Århus']);
});

test('two running copies keep and see all of each other’s changes', async () => {
  const home = scratchFolder();
  const copies = [await openPlanner(server.url, { home }), await openPlanner(server.url, { home })];
  const results = await Promise.all(
    Array.from({ length: 10 }, (_, index) =>
      copies[index % 2].apply([modifying(personDn('j.mueller'), ['add', 'l', `${index}`])]),
    ),
  );
  await copies[1].undo(results[0]);
  const { items } = await copies[0].history.list();
  expect(items).toHaveLength(11);
  expect(items.filter(({ undone }) => undone).map(({ id }) => id)).toEqual([results[0].historyId]);
});

test('the oldest items go at the size cap, but the newest stays whatever its size', async () => {
  const { apply, history } = await openPlanner(server.url, { limits: { bytes: 3000, items: 3 } });
  const ids = [];
  const kept = async () => (await history.list()).items.map(({ id }) => id);
  for (const title of ['a', 'b', 'c', 'd']) ids.unshift((await apply(retitle(title))).historyId);
  expect(await kept()).toEqual(ids.slice(0, 3));
  const { historyId } = await apply(retitle('x'.repeat(4000)));
  expect(await kept()).toEqual([historyId]);
});

test('a damaged file is set aside, a newer one is left alone, and a damaged line stops an undo', async () => {
  const { apply, history, home, notices, offerUndo } = await openPlanner(server.url, {
    limits: { bytes: 1, items: 1 },
  });
  await apply(retitle('first'));
  const [damaged, newer] = ['1', '2'].map((digit) => `${home}/history/${digit.padStart(15, '0')}-00000000.jsonl`);
  writeFileSync(damaged, 'not JSON\n');
  writeFileSync(newer, '{"version":2}\n');
  const { historyId } = await apply(retitle('second'));
  expect(await history.list()).toMatchObject({ items: [{ id: historyId }], newer: 1 });
  expect([`${damaged}.damaged`, newer].map(existsSync)).toEqual([true, true]);
  expect(notices).toEqual([expect.stringContaining('set aside')]);
  appendFileSync(`${home}/history/${historyId}.jsonl`, '{"step":\n{"applied":1}\n');
  await expect(offerUndo(historyId)).rejects.toThrow(/Line 5 of .* is damaged/);
});

test('nothing is sent when History cannot be written', async () => {
  const home = scratchFolder();
  writeFileSync(`${home}/history`, '');
  const { apply } = await openPlanner(server.url, { home });
  await expect(apply([deleting(personDn('j.mueller'))])).rejects.toThrow('Cannot write');
  expect(await server.exists(personDn('j.mueller'))).toBe(true);
});
