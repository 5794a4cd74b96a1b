import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import net from 'node:net';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { KEY_PASSPHRASE, makeClientCertificate } from '../../../e2e/servers/client-certificates';
import { DIRECTORY_MANAGER, start389 } from '../../../e2e/servers/ds389';
import { elements, result, tlv } from '../../../e2e/servers/mock';
import { ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { startProxy } from '../../../e2e/servers/proxy';
import { AD_ADMIN, AD_REALM, AD_SUFFIX, AD_USERS, adUserLdif, startSamba } from '../../../e2e/servers/samba';
import { COMPANY, entryLdif, PEOPLE, personDn, personLdif } from '../../../e2e/servers/sample-data';
import { PASSWORD } from '../../../e2e/servers/support';
import { forThisTest, openWith, scriptedUser } from '../../../e2e/support/connecting';
import { larch } from '../../../e2e/support/larch-process';
import { toBytes } from '../../../shared/model/bytes';
import { valuesOf } from '../../../shared/model/entry';
import { readEntry } from '../../directory/entries/read-entry';
import { runSearch } from '../../directory/search/run-search';
import { whoAmI } from '../../ldap/extended';
import { update } from '../../ldap/update';
import { readClientKey } from '../trust/client-key';

const CHLOE = personDn('c.okafor');
const trusting = ({ tls }) => ({ authorities: { fileName: 'ca.pem', pem: readFileSync(tls.ca, 'utf8') } });
const daysAgo = (days) => `${new Date(Date.now() - days * 86_400_000).toISOString().replace(/\D/g, '').slice(0, 14)}Z`;
const describeAs = (session, text) =>
  session.write((connection) =>
    update(connection, {
      type: 'modify',
      dn: CHLOE,
      modifications: [{ operation: 'replace', attribute: { description: 'description', values: [toBytes(text)] } }],
    }),
  );

describe('OpenLDAP', () => {
  let server = {};
  let client = {};
  beforeAll(async () => {
    const policy = `cn=policy,${SUFFIX}`;
    const account = (uid, state) => personLdif(uid, { userPassword: PASSWORD, pwdPolicySubentry: policy, ...state });
    server = await startOpenLdap({
      global: [
        'olcTLSVerifyClient: try',
        'olcAuthzPolicy: to',
        `olcAuthzRegexp: ^uid=([^,]+),cn=[^,]+,cn=auth$ uid=$1,${PEOPLE}`,
      ],
      access: ['to attrs=userPassword by self write by anonymous auth by * none', 'to * by self write by * read'],
      overlays: { ppolicy: ['objectClass: olcPPolicyConfig', 'olcPPolicyUseLockout: TRUE'] },
      ldif: [
        COMPANY,
        entryLdif(policy, {
          objectClass: ['device', 'pwdPolicy'],
          cn: 'policy',
          pwdAttribute: '2.5.4.35',
          pwdMaxAge: '864000',
          pwdExpireWarning: '432000',
          pwdGraceAuthNLimit: '2',
          pwdLockout: 'TRUE',
          pwdMustChange: 'TRUE',
        }),
        account('expiring', { pwdChangedTime: daysAgo(6.5) }),
        account('expired', { pwdChangedTime: daysAgo(20) }),
        account('locked', { pwdAccountLockedTime: '000001010000Z' }),
        account('reset', { pwdReset: 'TRUE' }),
      ].join(''),
    });
    client = makeClientCertificate(server.tls, '/DC=test/DC=example/OU=people/UID=c.okafor');
  });
  afterAll(() => server.stop());

  test.each(['PLAIN', 'SCRAM-SHA-256'])('%s binds, and refuses a wrong password', async (mechanism) => {
    const settings = { url: server.tlsUrl, ...trusting(server), mechanism, bindName: 'c.okafor' };
    expect((await openWith(settings)).link.status.identity).toBe(CHLOE);
    await expect(openWith({ ...settings, password: 'wrong' })).rejects.toMatchObject({ failure: { code: 49 } });
  });

  test('SCRAM sends no password, and notices a false proof of the server', async () => {
    const proxy = await forThisTest(startProxy(server.port));
    const settings = { url: proxy.url, mechanism: 'SCRAM-SHA-256', bindName: 'c.okafor' };
    await openWith(settings);
    expect(proxy.everSent(PASSWORD)).toBe(false);
    proxy.onReply = (chunk) => {
      const at = chunk.indexOf('v=');
      if (at >= 0 && !chunk.includes(',i=')) chunk[at + 2] = chunk[at + 2] === 0x41 ? 0x42 : 0x41;
    };
    await expect(openWith(settings)).rejects.toThrow('did not prove that it knows the password');
  });

  test('EXTERNAL binds on a local socket', async () => {
    const session = await openWith({ url: server.socketUrl, mechanism: 'EXTERNAL', bindName: '', password: null });
    expect(session.link.status.identity).toContain(`uidNumber=${process.getuid()},cn=peercred`);
  });

  test('EXTERNAL binds with PEM and PKCS#12, and asks again after a wrong passphrase', async () => {
    for (const files of [[client.cert, client.key], [client.cert, client.lockedKey], [client.pkcs12]]) {
      const key = readClientKey(Buffer.concat(files.map((file) => readFileSync(file))), 'mine');
      const user = Object.assign(scriptedUser({ secret: 'wrong' }, { secret: KEY_PASSPHRASE }), {
        clientKey: async () => key,
      });
      const session = await openWith({
        url: server.url,
        startTls: true,
        ...trusting(server),
        mechanism: 'EXTERNAL',
        bindName: '',
        password: null,
        clientCertificate: { id: 'mine', fileName: 'mine' },
        user,
      });
      expect(await session.exclusive(whoAmI)).toBe(`dn:${CHLOE}`);
      expect(user.asked.map(({ refused }) => !!refused)).toEqual(files.includes(client.key) ? [] : [false, true]);
    }
  });

  test('the command line takes -Y, -X and the LDAPTLS variables', async () => {
    const own = async (flags, env = {}) => {
      const args = ['export', '-H', server.tlsUrl, ...flags, '(userPassword=*)', '1.1'];
      const { stdout, stderr } = await larch(args, { env: { LDAPTLS_CACERT: server.tls.ca, ...env } });
      return stdout.match(/^dn: .*/gm) ?? stderr;
    };
    const found = await Promise.all([
      own(['-Y', 'scram-sha-256', '-U', 'c.okafor', '-w', PASSWORD]),
      own(['-Y', 'EXTERNAL'], { LDAPTLS_CERT: client.cert, LDAPTLS_KEY: client.key }),
      own(['-Y', 'EXTERNAL', '-w', KEY_PASSPHRASE], { LDAPTLS_CERT: client.pkcs12 }),
      own(['-D', ADMIN, '-w', PASSWORD, '-X', `dn:${CHLOE}`]),
    ]);
    expect(found).toEqual(Array(4).fill([`dn: ${CHLOE}`]));
    expect(await own(['-Y', 'EXTERNAL'], { LDAPTLS_CERT: client.cert })).toContain('lacks its key');
  });

  test('"act as" holds for writes, and a refusal stops the connection', async () => {
    const session = await openWith({ url: server.url, actAs: CHLOE });
    expect(session.link.status.identity).toBe(CHLOE);
    await describeAs(session, 'by proxy');
    expect(await server.texts(CHLOE, 'modifiersName')).toEqual([CHLOE]);
    await expect(openWith({ url: server.url, bindName: CHLOE, actAs: ADMIN })).rejects.toThrow(
      'does not let you act as',
    );
  });

  test('anonymous reads go with authenticated writes', async () => {
    const session = await openWith({ url: server.url, anonymousReads: true });
    expect([await session.read(whoAmI), await session.exclusive(whoAmI)]).toEqual(['', '']);
    expect(valuesOf(await readEntry(session.asWriter(), CHLOE), 'userPassword')).toHaveLength(1);
    await describeAs(session, 'as admin');
    expect(await server.texts(CHLOE, 'modifiersName')).toEqual([ADMIN]);
  });

  test('the password policy speaks at the bind', async () => {
    const as = (uid) => openWith({ url: server.url, bindName: personDn(uid) });
    expect((await as('expiring')).link.status.warnings).toEqual(['The password expires in 3 days.']);
    expect((await as('reset')).link.status.warnings[0]).toContain('must be changed');
    await expect(as('locked')).rejects.toThrow('The account is locked.');

    const onGrace = await as('expired');
    expect(onGrace.link.status.warnings[0]).toContain('1 grace login left');
    expect((await runSearch(onGrace, { base: PEOPLE, scope: 'base' }, { onEntry() {} })).count).toBe(1);
    expect(await server.texts(personDn('expired'), 'pwdGraceUseTime')).toHaveLength(1);
  });
});

test('SCRAM refuses a server that says yes without any proof', async () => {
  const mock = net.createServer((socket) => {
    socket.on('error', () => undefined);
    socket.once('data', (chunk) =>
      socket.end(tlv(0x30, tlv(0x02, elements(elements(chunk)[0].content)[0].content), result(0x61))),
    );
  });
  await once(mock.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void mock.close());
  const url = `ldap://127.0.0.1:${mock.address().port}`;
  await expect(openWith({ url, mechanism: 'SCRAM-SHA-256', bindName: 'me' })).rejects.toThrow('before any proof');
});

test('389 DS says who you are, lets you act as another, and warns of expiry', async () => {
  const server = await forThisTest(
    start389({ ldif: COMPANY, global: ['passwordExp: on', 'passwordWarning: 432000', 'passwordSendExpiringTime: on'] }),
  );
  const manager = await openWith({ url: server.url, startTls: true, ...trusting(server), bindName: DIRECTORY_MANAGER });
  expect(manager.link.status.identity.toLowerCase()).toBe('cn=directory manager');
  await server.modify(
    `dn: ${CHLOE}\nchangetype: modify\nreplace: passwordExpirationTime\npasswordExpirationTime: ${daysAgo(-3.5)}\n`,
  );
  expect((await openWith({ url: server.url, bindName: CHLOE })).link.status.warnings[0]).toMatch(/expires in \d days/);

  const acting = await openWith({ url: server.url, bindName: DIRECTORY_MANAGER, actAs: personDn('h.larsen') });
  await expect(describeAs(acting, 'not his to change')).rejects.toMatchObject({ failure: { code: 50 } });
  // It would name the manager.
  expect(acting.link.status.identity).toBeUndefined();
});

test('Active Directory takes UPN and DOMAIN\\user, and its refusals become sentences', async () => {
  const accounts = [
    adUserLdif('off', { userAccountControl: '514' }),
    adUserLdif('over', { accountExpires: '130000000000000000' }),
    adUserLdif('fresh'),
    adUserLdif('barred'),
  ];
  const server = await forThisTest(startSamba({ ldif: accounts.join('') }));
  await server.modify(`dn: CN=fresh,${AD_USERS}\nchangetype: modify\nreplace: pwdLastSet\npwdLastSet: 0\n`);
  const as = (bindName, password = PASSWORD) =>
    openWith({ url: server.tlsUrl, ...trusting(server), bindName, password });
  for (const name of [AD_ADMIN, 'AD\\Administrator'])
    expect((await readEntry(await as(name), AD_SUFFIX)).dn).toBe(AD_SUFFIX);

  await expect(as(`off@${AD_REALM}`)).rejects.toThrow('The account is disabled.');
  await expect(as(`over@${AD_REALM}`)).rejects.toThrow('The account has expired.');
  await expect(as(`fresh@${AD_REALM}`)).rejects.toThrow('must be changed');
  await expect(as('barred')).rejects.toMatchObject({ failure: { advice: expect.stringContaining('DOMAIN\\barred') } });
  for (const _ of [1, 2, 3])
    await expect(as('AD\\barred', 'wrong')).rejects.toThrow('refused the name or the password');
  await expect(as('AD\\barred')).rejects.toThrow('The account is locked.');
  await expect(openWith({ url: server.url, bindName: AD_ADMIN })).rejects.toMatchObject({
    failure: { code: 8, advice: 'Use ldaps:// or StartTLS.' },
  });
  await expect(
    openWith({ url: server.tlsUrl, ...trusting(server), bindName: AD_ADMIN, actAs: 'u:off' }),
  ).rejects.toThrow('does not let you act as');
});
