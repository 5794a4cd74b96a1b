import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { parseToolOutput } from '../../e2e/servers/ldap-tools';
import { ADMIN, SUFFIX, startOpenLdap } from '../../e2e/servers/openldap';
import { startProxy } from '../../e2e/servers/proxy';
import {
  COMPANY,
  crowdLdif,
  entryLdif,
  ODD,
  ODDITIES,
  PEOPLE,
  personDn,
  personLdif,
  unitLdif,
} from '../../e2e/servers/sample-data';
import { PASSWORD, runProgram, scratchFolder } from '../../e2e/servers/support';
import { LarchError } from '../../shared/model/failure';
import { parseLdapUrl } from '../../shared/model/ldap-url';
import { ldapsearchCommand, searchUrl } from '../../shared/search/sharing';
import { dialServer } from '../connections/routes/dial';
import { Core } from './core';
import { attachWindow } from './window';

const CROWD = `ou=crowd,${SUFFIX}`;
const BULK = `ou=bulk,${SUFFIX}`;
const HOSTILE = "it's $(id) `id` *)(uid=*";
const EXTRA = [
  crowdLdif('crowd', 1200),
  unitLdif('bulk'),
  personLdif(
    'ann',
    { mail: 'old@example.test', givenName: 'Ann', description: ['keep', 'drop'], employeeNumber: 'a,b' },
    BULK,
  ),
  personLdif('bob', { mail: 'bob@example.com', givenName: 'Bob', description: 'DROP' }, BULK),
  personLdif('cy', { description: HOSTILE, telephoneNumber: '+1 555 0100', title: 'two\tcells' }, BULK),
  ...['9', '10', '-3'].map((gidNumber) =>
    entryLdif(`cn=g${gidNumber},${ODD}`, { objectClass: 'posixGroup', cn: `g${gidNumber}`, gidNumber }),
  ),
  entryLdif(`cn=policy,${SUFFIX}`, { objectClass: 'subentry', cn: 'policy', subtreeSpecification: '{}' }),
].join('');

const server = await startOpenLdap({ ldif: COMPANY + ODDITIES + EXTRA, tls: false });
const proxy = await startProxy(server.port);
const home = scratchFolder();
const core = await Core.start(home);
const window = attachWindow(core, { emit() {} });
const profile = { id: 'main', name: 'Main', url: proxy.url, startTls: false, bindName: ADMIN };
const connectionId = 'main';

async function ask(name, params) {
  const reply = await window.request(name, params);
  if (!reply.ok) throw new LarchError(reply.failure);
  return reply.result;
}

const specOf = (fields) => ({ base: SUFFIX, scope: 'sub', filter: '', attributes: ['cn'], ...fields });
const rowsOf = (resultId) => ask('search.rows', { resultId, start: 0, count: 2000 });

async function search(fields, on = connectionId) {
  const { resultId } = await ask('search.start', { connectionId: on, spec: specOf(fields) });
  await expect.poll(async () => (await rowsOf(resultId)).outcome, { interval: 5 }).toBeDefined();
  const slice = await rowsOf(resultId);
  return { ...slice, resultId, dns: slice.rows.map(({ dn }) => dn) };
}

beforeAll(async () => {
  await core.connections.open(profile, dialServer(profile, PASSWORD));
  const anonymous = { ...profile, id: 'anonymous', bindName: '' };
  await core.connections.open(anonymous, dialServer(anonymous, ''));
});

afterAll(async () => {
  window.close();
  core.stop();
  await proxy.stop();
  await server.stop();
});

describe('a search equals ldapsearch, and so does its copied command', () => {
  test.each([
    ['two pages of everything', { attributes: [] }, []],
    ['bytes that are not text', { filter: '(userPassword=\\00\\01\\02\\03)', attributes: ['jpegPhoto'] }, []],
    ['a letter outside ASCII', { filter: '(cn=*é*)' }, []],
    ['the same letter escaped', { filter: '(cn=*\\c3\\a9*)' }, []],
    ['no outer parentheses', { filter: 'sn=Okafor', attributes: ['mail', 'title'] }, []],
    ['text that a shell would run', { filter: "(description=it's $\\28id\\29 `id` \\2a\\29\\28uid=\\2a)" }, []],
    ['a base that needs quoting', { base: `ou=R&D's lab,${ODD}`, scope: 'children' }, []],
    ['aliases followed', { base: `cn=link,${ODD}`, derefAliases: 'always' }, ['-a', 'always']],
    ['referrals as entries', { base: ODD, filter: '(ref=*)', attributes: ['ref'], manageDsaIt: true }, ['-M']],
    ['subentries', { subentries: true }, ['-E', 'subentries=true']],
  ])('%s', async (_, fields, options) => {
    const spec = specOf(fields);
    const expected = await server.search(spec.base, { ...spec, filter: spec.filter || undefined, options });
    expect(expected.length).toBeGreaterThan(0);

    const { rows, columns, outcome } = await search(fields);
    const attributesOf = ({ cells }) =>
      Object.fromEntries(
        cells.flatMap(({ values }, at) =>
          values.length ? [[columns[at], values.map((value) => Buffer.from(value))]] : [],
        ),
      );
    expect(outcome.failure).toBeUndefined();
    expect(rows.map((row) => ({ dn: row.dn, attributes: attributesOf(row) }))).toEqual(expected);

    const command = ldapsearchCommand({ ...profile, url: server.url }, spec);
    expect(command).not.toContain(PASSWORD);
    const { stdout } = await runProgram('sh', ['-c', command.replace(' -W ', ` -w ${PASSWORD} `)]);
    expect(parseToolOutput(stdout)).toEqual(expected);
  });

  test('its URL reads back', () => {
    const spec = specOf({ base: `cn=/srv/a?b,${ODD}`, scope: 'one', filter: '(cn=50% #é?)', attributes: ['cn', '+'] });
    const url = searchUrl({ ...profile, url: 'ldaps://ldap.example.test' }, spec);
    expect(url).toBe(`ldaps://ldap.example.test/cn=%2Fsrv%2Fa%3Fb,${ODD}?cn,%2B?one?(cn=50%25%20%23%C3%A9%3F)`);
    expect(parseLdapUrl(url)).toMatchObject({
      dn: spec.base,
      scope: 'one',
      filter: spec.filter,
      attributes: spec.attributes,
    });
  });
});

test('a result that is cut keeps its rows, and says why', async () => {
  const capped = await search({ base: CROWD }, 'anonymous');
  expect([capped.total, capped.outcome.failure.code]).toEqual([500, 4]);
  const limited = await search({ base: CROWD, sizeLimit: 7 });
  expect([limited.total, limited.outcome.failure.code]).toEqual([7, 4]);
  expect((await search({ base: ODD })).outcome.references).toEqual([[`ldap://127.0.0.1:1/ou=away,${ODD}??sub`]]);
  expect((await search({ base: `cn=a,ou=none,${PEOPLE}` })).outcome.failure).toMatchObject({
    code: 32,
    matchedDn: PEOPLE,
  });
});

test('stopping keeps the first page', async () => {
  let pages = 0;
  proxy.onRequest = (chunk) => !chunk.includes(CROWD) || ++pages === 1;
  const { resultId } = await ask('search.start', { connectionId, spec: specOf({ base: CROWD }) });
  await expect.poll(() => pages).toBe(2);
  await ask('search.cancel', { resultId });
  proxy.onRequest = () => true;
  await expect.poll(() => rowsOf(resultId)).toMatchObject({ total: 1000, outcome: { failure: { kind: 'cancelled' } } });
});

test('sorting knows numbers, and puts rows without a value last', async () => {
  const sorted = async ({ resultId }, sort) => {
    await ask('search.sort', { resultId, sort });
    return (await ask('search.dns', { resultId, start: 0, count: 4 })).map((dn) => dn.split(',')[0]);
  };
  const groups = await search({ base: ODD, filter: '(|(gidNumber=*)(cn=link))', attributes: ['GIDNUMBER'] });
  expect(await sorted(groups, { column: 'GIDNUMBER', descending: false })).toEqual([
    'cn=g-3',
    'cn=g9',
    'cn=g10',
    'cn=link',
  ]);
  expect(await sorted(groups, { column: 'GIDNUMBER', descending: true })).toEqual([
    'cn=g10',
    'cn=g9',
    'cn=g-3',
    'cn=link',
  ]);
  expect(await sorted(groups, undefined)).toEqual(groups.dns.map((dn) => dn.split(',')[0]));
  const crowd = await search({ base: CROWD, scope: 'one', attributes: ['commonName'] });
  expect(crowd.columns).toEqual(['commonName']);
  expect(await sorted(crowd, { column: 'commonName', descending: true })).toEqual(
    [1200, 1199, 1198, 1197].map((n) => `uid=user${n}`),
  );
});

test('copied rows stay text in a spreadsheet, and hold no password', async () => {
  const columns = ['telephoneNumber', 'title', 'userPassword'];
  const { resultId } = await search({ filter: '(|(uid=cy)(uid=h.larsen)(uid=bob))', attributes: columns });
  expect(await ask('search.copy', { resultId, columns, dns: [`uid=cy,${BULK}`, personDn('h.larsen')] })).toBe(
    `DN\ttelephoneNumber\ttitle\tuserPassword\n${personDn('h.larsen')}\t\t\t••••••••\nuid=cy,${BULK}\t'+1 555 0100\t"two\tcells"\t\n`,
  );
});

describe('finding as the user types', () => {
  const find = (text, more = {}) => ask('search.find', { connectionId, fieldId: 'field', text, ...more });
  const dnsFor = async (text, more = {}) => (await find(text, more)).matches.map(({ dn }) => dn);

  test.each(['okaf', 'chloé ok', 'cokafor@old', 'c.okafor', 'kafo', 'uid=c.o', `uid=c,${PEOPLE}`])(
    '%s',
    async (text) => {
      expect(await dnsFor(text)).toEqual([personDn('c.okafor')]);
    },
  );

  test('an exact match is first, filter syntax is only text, and a DN can be browsed', async () => {
    const many = await find('user1');
    expect([many.matches[0].name, many.matches.length, many.more]).toEqual(['user1', 20, true]);
    expect(await dnsFor('*')).toEqual([]);
    expect(await dnsFor('*)(uid=*')).toEqual([]);
    expect(await dnsFor('Kit (temp)')).toHaveLength(1);
    expect((await dnsFor(BULK, { browse: true })).sort()).toEqual([
      BULK,
      ...['ann', 'bob', 'cy'].map((uid) => `uid=${uid},${BULK}`),
    ]);
  });

  test('the stale search is abandoned on the server', async () => {
    const abandons = () => proxy.sent.filter((chunk) => chunk[2] === 0x02 && chunk[4 + chunk[3]] === 0x50).length;
    const before = abandons();
    proxy.onRequest = (chunk) => !chunk.includes('stale');
    const stale = find('stale').catch((error) => error.failure.kind);
    await expect.poll(() => proxy.everSent('stale')).toBe(true);
    expect(await dnsFor('larsen')).toEqual([personDn('h.larsen')]);
    proxy.onRequest = () => true;
    expect(await stale).toBe('cancelled');
    expect(abandons()).toBeGreaterThan(before);
  });
});

describe('bulk edit', () => {
  const [ann, bob, cy] = ['ann', 'bob', 'cy'].map((uid) => `uid=${uid},${BULK}`);
  const plan = (dns, ...edits) =>
    ask('bulkEdit.plan', {
      connectionId,
      jobId: 'job',
      selection: { dns },
      edits: edits.map(([operation, attribute, ...values]) => ({ operation, attribute, values })),
    });
  const apply = ({ planId }) => ask('plan.apply', { planId, continueOnError: true });

  test('changes only what differs, and names the entries that it leaves out', async () => {
    const preview = await plan(
      [ann, bob, cy, `uid=gone,${BULK}`],
      ['replace', 'mail', '{uid}@example.com', '{givenName}@example.com'],
    );
    expect(preview.warnings).toEqual(
      expect.arrayContaining([
        'Nothing to change: 1 entry (uid=bob).',
        'Left out, for lack of text in givenName: 1 entry (uid=cy).',
        'Not found any more: 1 entry (uid=gone).',
      ]),
    );
    expect(await apply(preview)).toMatchObject({ applied: 1, failures: [] });
    expect(await server.texts(ann, 'mail')).toEqual(['ann@example.com']);
  });

  test('adds and removes by the matching rule, and escapes what goes into a DN', async () => {
    await apply(await plan([ann, bob], ['remove', 'description', 'Drop'], ['add', 'description', '{{x} {dn}', 'KEEP']));
    expect(await server.texts(ann, 'description')).toEqual(['keep', `{x} ${ann}`]);
    expect(await server.texts(bob, 'description')).toEqual([`{x} ${bob}`, 'KEEP']);
    await apply(await plan([ann], ['add', 'seeAlso', `cn={employeeNumber},${SUFFIX}`], ['remove', 'description']));
    expect(await server.read(ann, 'seeAlso', 'description')).toEqual({ seeAlso: [Buffer.from(`cn=a\\2Cb,${SUFFIX}`)] });
  });

  test('reports each entry that fails, and refuses what cannot be meant', async () => {
    const outcome = await apply(await plan([BULK, ann], ['add', 'title', 'Lead']));
    expect(outcome).toMatchObject({ applied: 1, failures: [{ dn: BULK, failure: { code: 65 } }] });
    await expect(plan([ann], ['add', 'mail', '{uidd}'])).rejects.toThrow('{uidd} is not an attribute');
    await expect(plan([ann], ['add', 'title', '{userPassword}'])).rejects.toThrow('secret');
    await expect(plan([ann], ['replace', 'title'])).rejects.toThrow('Enter a value');
  });
});

test('bulk edit replaces a password that it may write but not read', async () => {
  const access = ['to attrs=userPassword by users =wx by anonymous auth', 'to * by * read'];
  const guarded = await startOpenLdap({ ldif: COMPANY, tls: false, access });
  onTestFinished(() => guarded.stop());
  const helpdesk = { ...profile, id: 'helpdesk', url: guarded.url, bindName: personDn('h.larsen') };
  await core.connections.open(helpdesk, dialServer(helpdesk, PASSWORD));
  const dn = personDn('c.okafor');
  const edits = [{ operation: 'replace', attribute: 'userPassword', values: ['{not} a reference'] }];
  const { planId } = await ask('bulkEdit.plan', {
    connectionId: 'helpdesk',
    jobId: 'job',
    selection: { dns: [dn] },
    edits,
  });
  expect(await ask('plan.apply', { planId })).toMatchObject({ applied: 1 });
  expect(await guarded.texts(dn, 'userPassword')).toEqual(['{not} a reference']);
});

test('Compare asks the server, and no secret reaches the log or a stored file', async () => {
  const secret = 'hunter-two';
  const dn = personDn('h.larsen');
  const compare = (description, value) => ask('search.compare', { connectionId, dn, description, value });
  expect([
    await compare('sn', 'LARSEN'),
    await compare('userPassword', PASSWORD),
    await compare('2.5.4.35', secret),
  ]).toEqual([true, true, false]);
  await expect(compare('title', 'x')).rejects.toMatchObject({ failure: { code: 16 } });
  const spec = specOf({ filter: `(|(uid=seen)(!(userPassword=${secret}*))(:2.5.13.17:=${secret}))` });
  await search(spec);
  const edits = [{ operation: 'replace', attribute: 'userPassword', values: [secret] }];
  const { planId } = await ask('bulkEdit.plan', { connectionId, jobId: 'job', selection: { dns: [dn] }, edits });
  await ask('plan.apply', { planId });
  expect(await server.texts(dn, 'userPassword')).toEqual([secret]);

  const { rows } = await ask('log.rows', { start: 0, count: 2000, filter: '' });
  expect(JSON.stringify(rows)).not.toMatch(new RegExp(`${secret}|${PASSWORD}`));
  const logged = (fields) =>
    expect(rows).toContainEqual(expect.objectContaining({ server: 'Main', durationMs: expect.any(Number), ...fields }));
  logged({ operation: 'Bind', request: expect.stringContaining(`${ADMIN} ••••••••`), code: 0 });
  logged({ operation: 'Compare', request: expect.stringContaining('sn=LARSEN'), code: 6 });
  logged({ operation: 'Modify', request: expect.stringContaining('add userPassword'), code: 0 });
  logged({
    operation: 'Search',
    request: expect.stringContaining('(uid=seen)(!(userPassword=*••••••••*))'),
    entries: expect.any(Number),
  });

  await ask('library.addRecent', { connectionId, spec: specOf({ filter: '(uid=seen)' }) });
  expect((await ask('library.addRecent', { connectionId, spec })).recent).toHaveLength(1);
  await expect(ask('library.save', { id: 's', name: 'S', asks: true, connectionId, spec })).rejects.toThrow(
    'holds a password',
  );
  await ask('tabs.store', {
    tabs: [
      { kind: 'search', title: spec.filter, connectionId, search: { spec, ran: true } },
      ...['userPassword: ', '# unicodePwd:: ', 'userPass\n word: ', '2.5.4.35: ', 'replace: userPassword\n'].map(
        (start) => ({
          kind: 'ldif',
          title: 'LDIF editor',
          text: `dn: ${PEOPLE}\n${start}${secret}`,
        }),
      ),
    ],
  });
  for (const name of ['searches.json', 'tabs.json'])
    expect(readFileSync(`${home}/${name}`, 'utf8')).not.toContain(secret);
});

test('version 1 of the stored files opens whole, and a bookmark follows its entry', async () => {
  const spec = specOf({ filter: '(uid={name})', sizeLimit: 5, derefAliases: 'find', subentries: true });
  const library = {
    saved: [{ id: 's', name: 'By uid', asks: true, connectionId, spec }],
    recent: [{ connectionId, spec }],
    bookmarks: [{ connectionId, dn: `uid=cy,${BULK}` }],
  };
  const tabs = [
    { kind: 'search', title: 'By uid', connectionId, active: true, search: { spec, savedId: 's', ran: false } },
  ];
  writeFileSync(`${home}/searches.json`, JSON.stringify({ version: 1, ...library }));
  writeFileSync(`${home}/tabs.json`, JSON.stringify({ version: 1, tabs }));
  expect([await ask('library.read', {}), await ask('tabs.read', {})]).toEqual([library, tabs]);

  const { planId } = await ask('operations.move', { connectionId, selection: { dns: [BULK] }, newParent: PEOPLE });
  await ask('plan.apply', { planId });
  expect((await ask('library.read', {})).bookmarks).toEqual([{ connectionId, dn: `uid=cy,ou=bulk,${PEOPLE}` }]);
});
