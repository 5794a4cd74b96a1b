import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { exportEntries } from '../../../electron/transfer/export';
import { sessionAs } from '../../support/account-session';
import { larch } from '../../support/larch-process';
import { dumpDirectory } from '../effects/dump';
import { bindResult, searchResult, writeResult } from '../effects/results';
import { startTwins } from '../effects/twins';
import { parseToolOutput } from '../ldap-tools';
import { deleteLdif, modifyLdif } from '../sample-data';
import { CONTRACTOR_COUNT } from './company';
import { FAMILIES } from './families';

const NEW_PASSWORD = 'Another-Passw0rd-42';

describe.each(FAMILIES)('$kind', (family) => {
  const { personDn, groupDn, bindName, contractors } = family;
  let [twins, server, helpDesk] = [{}, {}, {}];

  beforeAll(async () => {
    twins = await startTwins(family, { ldif: family.personLdif('extra') });
    server = twins.server;
    helpDesk = server.helpDesk;
  });
  afterAll(() => twins.stop?.());

  // First, because the other tests change only one of the two.
  test('twins are equal until one is changed, and again when the other has the same change', async () => {
    const [first, other] = await twins.dumps();
    expect(first).toEqual(other);
    expect(first[personDn('c.okafor')]).toMatchObject({ givenname: ['Chloé'], manager: [personDn('h.larsen')] });

    const change =
      family.personLdif('new') +
      modifyLdif(groupDn('auditors'), 'add', 'member', personDn('new')) +
      family.passwordLdif(personDn('new'), NEW_PASSWORD) +
      deleteLdif(personDn('extra'));
    await twins.twin.add(change);
    const [unchanged, changed] = await twins.dumps();
    expect(unchanged).toEqual(first);
    expect(changed).not.toEqual(first);
    expect(changed[personDn('new')].memberof).toContain(groupDn('auditors'));

    await server.add(change);
    const [ours, theirs] = await twins.dumps({ passwords: [NEW_PASSWORD] });
    expect(ours).toEqual(theirs);
  });

  test('only a dump with identifiers sees that an entry was made anew', async () => {
    const base = family.unitDn('anew');
    const both = async () => [
      await dumpDirectory(server, { base }),
      await dumpDirectory(server, { base, identifiers: true }),
    ];
    await server.add(family.unitLdif('anew'));
    const before = await both();
    await server.add(deleteLdif(base) + family.unitLdif('anew'));
    const after = await both();
    expect(after[0]).toEqual(before[0]);
    expect(after[1]).not.toEqual(before[1]);
  });

  test('a person binds with the password alone, and the one who has left does not', async () => {
    expect(await bindResult(server, bindName('c.okafor'))).toBe(0);
    expect(await bindResult(server, bindName('c.okafor'), 'wrong')).toBe(49);
    expect(await bindResult(server, bindName('d.novak'))).toBe(family.kind === '389 DS' ? 53 : 49);
  });

  test('three wrong passwords lock an account', async () => {
    await server.add(family.personLdif('forgetful'));
    for (const wrong of ['a', 'b', 'c']) await bindResult(server, bindName('forgetful'), wrong);
    expect(await bindResult(server, bindName('forgetful'))).toBe(family.kind === '389 DS' ? 19 : 49);
  });

  test('the help desk is cut at its limit, which small pages get past except on OpenLDAP', async () => {
    const [all, cut] = [
      { count: CONTRACTOR_COUNT, code: 0 },
      { count: server.sizeLimit, code: 4 },
    ];
    expect(await searchResult(server.admin, contractors, { scope: 'one' })).toEqual(all);
    expect(await searchResult(helpDesk, contractors, { scope: 'one' })).toEqual(cut);
    const paged = await searchResult(helpDesk, contractors, { scope: 'one', pageSize: 5 });
    expect(paged).toEqual(family.kind === 'OpenLDAP' ? cut : all);
    const inLargePages = await searchResult(helpDesk, contractors, { scope: 'one', pageSize: 1000 });
    expect(inLargePages).toEqual(family.kind === 'Samba' ? all : cut);
  });

  test('the help desk resets passwords, and keeps telephone numbers, members and contractors', async () => {
    const person = personDn('j.mueller');
    await helpDesk.modify(family.passwordLdif(person, NEW_PASSWORD));
    expect(await bindResult(server, bindName('j.mueller'), NEW_PASSWORD)).toBe(0);
    expect(await bindResult(server, bindName('j.mueller'))).toBe(49);
    await helpDesk.modify(
      ['telephoneNumber', 'title'].map((name) => modifyLdif(person, 'replace', name, '42')).join(''),
    );
    await helpDesk.modify(modifyLdif(groupDn('auditors'), 'add', 'member', person));
    expect(await server.texts(person, 'memberOf')).toContain(groupDn('auditors'));
    expect(await writeResult(helpDesk, family.personLdif('brief', {}, contractors))).toBe(0);
    expect(await bindResult(server, bindName('brief', contractors))).toBe(0);
    expect(await writeResult(helpDesk, deleteLdif(personDn('brief', contractors)))).toBe(0);
  });

  test.each([
    ['change an address', modifyLdif(personDn('a.silva'), 'replace', 'mail', 'x@example.test')],
    ['add a person', family.personLdif('stranger')],
    ['delete a person', deleteLdif(personDn('a.silva'))],
    ['add a helper', modifyLdif(groupDn('support', family.services), 'add', 'member', personDn('a.silva'))],
  ])('the help desk may not %s', async (_, ldif) => {
    expect(await writeResult(helpDesk, ldif)).toBe(50);
  });

  test('the help desk sees no password, and nobody in the restricted unit', async () => {
    expect(await helpDesk.read(personDn('a.silva'), 'userPassword', 'unicodePwd', 'sn')).toEqual({
      sn: [Buffer.from('Silva')],
    });
    const filter = '(sn=Tanaka)';
    expect((await searchResult(server.admin, family.suffix, { filter })).count).toBe(1);
    expect(await searchResult(helpDesk, family.suffix, { filter })).toEqual({ count: 0, code: 0 });
  });

  async function exportAs(account, base) {
    const session = await sessionAs(account.url, account.name, { ca: server.ca });
    onTestFinished(() => session.close());
    const chunks = [];
    const write = async (chunk) => chunks.push(Buffer.from(chunk));
    const output = { write, finish: async () => 'a.ldif', discard: async () => {} };
    const { failure } = await exportEntries(session, [{ base, scope: 'sub' }], output);
    return { failure, entries: parseToolOutput(Buffer.concat(chunks).toString()) };
  }
  const byDn = (entries) => Object.fromEntries(entries.map(({ dn, attributes }) => [dn, attributes]));

  test.each(['admin', 'helpDesk'])('Larch exports the people as ldapsearch reads them, as %s', async (who) => {
    const { failure, entries } = await exportAs(server[who], family.people);
    expect(failure).toBeUndefined();
    const expected = byDn(await server[who].search(family.people, { attributes: ['*', 'aci'] }));
    expect(expected).toHaveProperty([personDn('c.okafor')]);
    expect(byDn(entries)).toEqual(expected);
  });

  test('for the help desk, Larch exports as many contractors as a paged ldapsearch, and ends alike', async () => {
    const { failure, entries } = await exportAs(helpDesk, contractors);
    const expected = await searchResult(helpDesk, contractors, { pageSize: 1000 });
    expect({ count: entries.length, code: failure?.code ?? 0 }).toEqual(expected);
  });

  test('the flags and the environment suit the larch command', async () => {
    const args = ['export', ...helpDesk.flags, '-b', family.people, '(sn=Silva)', 'sn'];
    const { status, stdout } = await larch(args, { env: server.env });
    expect([status, parseToolOutput(stdout).map(({ dn }) => dn)]).toEqual([0, [personDn('a.silva')]]);
  });

  test('a restart keeps the directory, the address and the limit', async () => {
    const before = await dumpDirectory(server, { identifiers: true });
    await server.restart(() => expect(bindResult(server, helpDesk.name)).rejects.toThrow('no result'));
    expect(await dumpDirectory(server, { identifiers: true })).toEqual(before);
    expect((await searchResult(helpDesk, contractors)).code).toBe(4);
  });
});
