import { describe, expect, onTestFinished, test } from 'vitest';
import { DIRECTORY_MANAGER, start389 } from '../../../e2e/servers/ds389';
import { ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { WITH_POLICY } from '../../../e2e/servers/password-policy';
import { personDn, personLdif, unitLdif } from '../../../e2e/servers/sample-data';
import { openPlanner } from '../../../e2e/support/plans';
import { exportEntries } from '../../transfer/export';
import { planAccountAction } from './account';

const PEOPLE = `ou=people,${SUFFIX}`;
const NOWHERE = { write: async () => {}, finish: async () => 'file', discard: async () => {} };

describe.each([
  ['OpenLDAP', () => startOpenLdap(WITH_POLICY), ADMIN],
  ['389 DS', () => start389({ ldif: unitLdif('people') + personLdif('c.okafor') }), DIRECTORY_MANAGER],
])('%s', (_, start, bindName) => {
  test('an export that would enable a disabled account says so', async () => {
    const server = await start();
    onTestFinished(() => server.stop());
    const { session, applyWhole } = await openPlanner(server.url, { bindName });
    const warningOf = async (options = {}, query = {}) =>
      (await exportEntries(session, [{ base: PEOPLE, scope: 'sub', ...query }], NOWHERE, options)).warning;
    expect(await warningOf()).toBeUndefined();

    await applyWhole(await planAccountAction(session, personDn('c.okafor'), 'disable'));
    expect(await warningOf()).toContain('uid=c.okafor is disabled or locked.');
    expect(await warningOf({ operational: true })).toBeUndefined();
    expect(await warningOf({}, { attributes: ['mail'] })).toBeUndefined();
    expect(await warningOf({}, { scope: 'base' })).toBeUndefined();
  }, 120_000);
});
