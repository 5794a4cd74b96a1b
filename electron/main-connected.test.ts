import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { PASSWORD, scratchFolder } from '../e2e/servers/basics';
import { ADMIN, SUFFIX, startOpenLdap } from '../e2e/servers/openldap';
import { COMPANY, personDn } from '../e2e/servers/sample-data';
import { bytes } from '../e2e/support/arbitraries';
import { sharedMain } from '../e2e/support/built-main';
import { modification } from '../shared/model/modification';
import { profileShape } from '../shared/model/profile';

const { seen, events, ask, start, stop } = sharedMain();
let server = {};
let larch = {};

beforeAll(async () => {
  server = await startOpenLdap({ ldif: COMPANY });
  const profile = profileShape.parse({ id: 'c', name: 'Test', url: server.url, bindName: ADMIN });
  ({ larch } = await start({ server: { profile, password: btoa(PASSWORD) } }));
  await ask('connections.watchQuestions');
  await vi.waitUntil(async () => (await ask('connections.list'))[0]?.server, { timeout: 30_000 });
});

afterAll(async () => {
  stop();
  await server.stop();
});

test('requests are checked, and failures cross as data', async () => {
  expect((await larch.request('constructor', {})).failure.message).toBe('Unknown request.');
  const modifications = [{ operation: 'replace', attribute: { description: 'cn', values: 'abc' } }];
  expect((await larch.request('plan.fromEdit', { snapshotId: 's', modifications })).failure.message).toContain(
    'modifications.0.attribute.values',
  );
  expect((await larch.request('entry.read', { connectionId: 'c', dn: `cn=none,${SUFFIX}` })).failure).toMatchObject({
    code: 32,
    matchedDn: SUFFIX,
  });
});

test('an edit and its event pass through structured cloning', async () => {
  const dn = personDn('j.mueller');
  const { snapshotId, attributes } = await ask('entry.read', { connectionId: 'c', dn });
  const [surname] = attributes.find(({ description }) => description === 'sn').values;
  // A view of a larger buffer would carry the rest of that buffer along.
  expect([surname, surname.buffer.byteLength]).toEqual([bytes('Müller'), 7]);
  const { planId } = await ask('plan.fromEdit', {
    snapshotId,
    modifications: [modification('add', 'l', [bytes('Köln')])],
  });
  expect(await ask('plan.apply', { planId })).toMatchObject({ applied: 1, failures: [] });
  expect(await server.texts(dn, 'l')).toEqual(['Köln']);
  expect(events).toContainEqual(['directory.changed', expect.objectContaining({ changes: [{ type: 'modify', dn }] })]);
});

test('an export goes where the native dialog says', async () => {
  const request = { connectionId: 'c', spec: { base: SUFFIX, scope: 'base', filter: '', attributes: [] } };
  seen.answers.showSaveDialog = { canceled: true, filePath: '' };
  expect(await ask('export.run', request)).toBeUndefined();
  const filePath = `${scratchFolder()}/top.ldif`;
  seen.answers.showSaveDialog = { canceled: false, filePath };
  await ask('export.run', request);
  expect(readFileSync(filePath, 'utf8')).toContain(`dn: ${SUFFIX}\n`);
});
