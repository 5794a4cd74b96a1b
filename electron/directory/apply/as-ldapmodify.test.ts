import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { startDelayProxy } from '../../../e2e/bench/delay-proxy';
import { SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { startProxy } from '../../../e2e/servers/proxy';
import { COMPANY, crowdLdif, personDn, personLdif, unitLdif } from '../../../e2e/servers/sample-data';
import { adding, deleting, modifying, moving, openPlanner } from '../../../e2e/support/plans';
import { readPresent } from '../entries/present-state';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const person = (uid, parent, more = {}) =>
  adding(`uid=${uid},${parent}`, { objectClass: 'inetOrgPerson', uid, cn: uid, sn: 'Same', title: 'Same', ...more });
const unit = (ou) => adding(`ou=${ou},${SUFFIX}`, { objectClass: 'organizationalUnit', ou });
const group = (cn, parent, member) => adding(`cn=${cn},${parent}`, { objectClass: 'groupOfNames', cn, member });
const GO_ON = { continueOnError: true };

describe('with unique and memberof', async () => {
  const server = await startOpenLdap({
    tls: false,
    ldif: COMPANY + times(30, (n) => unitLdif(`old${n}`) + personLdif('ann', {}, `ou=old${n},${SUFFIX}`)).join(''),
    overlays: {
      unique: ['objectClass: olcUniqueConfig', 'olcUniqueURI: ldap:///?mail,carLicense?sub'],
      memberof: ['objectClass: olcMemberOfConfig', 'olcMemberOfRefInt: TRUE'],
    },
  });
  afterAll(() => server.stop());
  const found = async (base, filter) =>
    (await server.search(base, { filter, attributes: ['1.1'] })).map(({ dn }) => dn);

  test.each(['mail', 'carLicense'])('of two neighbours with one %s, the first gets it', async (name) => {
    const { apply } = await openPlanner(server.url);
    const top = unit(name);
    const pairs = times(100, (n) => [
      person(`a${n}`, top.dn, { [name]: `v${n}@example.test` }),
      person(`b${n}`, top.dn, { [name]: `V${n}@example.test` }),
    ]);
    await apply([top, ...pairs.flat()], GO_ON);
    expect((await found(top.dn, '(uid=*)')).sort()).toEqual(pairs.map(([first]) => first.dn).sort());
  });

  test('a value is free only after the record that frees it', async () => {
    const { apply } = await openPlanner(server.url);
    const top = unit('handover');
    const dn = (uid) => `uid=${uid},${top.dn}`;
    const trio = (n) => [
      person(`early${n}`, top.dn),
      person(`owner${n}`, top.dn, { mail: `h${n}@x` }),
      person(`late${n}`, top.dn),
    ];
    await apply([top, ...times(30, trio).flat()], GO_ON);
    const handover = (n) => [
      modifying(dn(`early${n}`), ['add', 'mail', `h${n}@x`]),
      modifying(dn(`owner${n}`), ['replace', 'mail', `other${n}@x`]),
      modifying(dn(`late${n}`), ['add', 'mail', `h${n}@x`]),
    ];
    const { states } = await apply(times(30, handover).flat(), GO_ON);
    expect(states).toEqual(times(30, () => ['failed', 'applied', 'applied']).flat());
  });

  test('a member does not overtake the rename of the unit above it', async () => {
    const { apply } = await openPlanner(server.url);
    const top = unit('teams');
    await apply([top, ...times(30, (n) => group(`g${n}`, top.dn, personDn('h.larsen')))], GO_ON);
    const renameAndJoin = (n) => [
      moving(`ou=old${n},${SUFFIX}`, `ou=new${n}`),
      modifying(`cn=g${n},${top.dn}`, ['add', 'member', `uid=ann,ou=new${n},${SUFFIX}`]),
    ];
    await apply(times(30, renameAndJoin).flat(), GO_ON);
    expect(await found(SUFFIX, '(&(uid=ann)(memberOf=*))')).toHaveLength(30);
  });

  async function distantPlanner() {
    const distant = await startDelayProxy(server.port, 6);
    const proxy = await startProxy(Number(new URL(distant.url).port));
    onTestFinished(() => Promise.all([proxy.stop(), distant.stop()]));
    return { proxy, ...(await openPlanner(proxy.url)) };
  }

  test('people who share a surname and a title still travel together', async () => {
    const { proxy, apply } = await distantPlanner();
    const top = unit('ordinary');
    await apply([top, ...times(100, (n) => person(`p${n}`, top.dn, { mail: `p${n}@example.test` }))], GO_ON);
    let [waiting, most] = [0, 0];
    proxy.onRequest = (chunk) => {
      waiting += chunk.toString('latin1').split('inetOrgPerson').length - 1;
      most = Math.max(most, waiting);
      return true;
    };
    proxy.onReply = () => {
      waiting = 0;
      return true;
    };
    expect(
      (
        await apply(
          times(100, (n) => person(`q${n}`, top.dn)),
          GO_ON,
        )
      ).applied,
    ).toBe(100);
    expect(most).toBeGreaterThan(8);
  });

  test('what was sent ahead of a refusal is taken back, unless a group names it already', async () => {
    const { applyWhole, undo } = await distantPlanner();
    const top = unit('exact');
    const named = person('named', top.dn);
    const good = [top, group('early', top.dn, named.dn), ...times(70, (n) => person(`e${n}`, top.dn))];
    const later = [named, ...times(40, (n) => person(`f${n}`, top.dn))];
    const records = [...good, person('bad', top.dn, { dc: 'x' }), ...later];
    const result = await applyWhole({ title: 'Test', records, stopsExactly: true });
    const stays = result.states[good.length + 1] === 'applied' ? [named] : [];
    expect(result.takenBack + stays.length).toBeGreaterThan(0);
    expect((await found(top.dn, '(objectClass=*)')).sort()).toEqual([...good, ...stays].map(({ dn }) => dn).sort());
    expect(await server.texts(`cn=early,${top.dn}`, 'member')).toEqual([named.dn]);
    await undo(result);
    expect(await server.exists(top.dn)).toBe(false);
  });

  test('no delete is sent ahead of a refusal', async () => {
    const { apply, applyWhole } = await distantPlanner();
    const top = unit('deletes');
    const people = times(90, (n) => person(`d${n}`, top.dn));
    await apply([top, ...people], GO_ON);
    const records = people.map(({ dn }) => deleting(dn)).toSpliced(70, 0, deleting(`uid=none,${top.dn}`));
    await applyWhole({ title: 'Test', records, stopsExactly: true });
    expect(await found(top.dn, '(uid=*)')).toHaveLength(20);
  });
});

describe.each([1000, 20, 2])('with conn_max_pending_auth at %i', (limit) => {
  test('1,500 reads at once and a plan of 300 records all get their answers', async () => {
    const server = await startOpenLdap({
      tls: false,
      ldif: crowdLdif('crowd', 1),
      global: [`olcConnMaxPendingAuth: ${limit}`],
    });
    onTestFinished(() => server.stop());
    const top = `ou=crowd,${SUFFIX}`;
    const reader = await openPlanner(server.url);
    const reads = await Promise.all(times(1500, () => readPresent(reader.session, top, [])));
    expect(reads.filter(Boolean)).toHaveLength(1500);
    const { apply } = await openPlanner(server.url);
    expect(await apply(times(300, (n) => person(`p${n}`, top)))).toMatchObject({ applied: 300, failures: [] });
  });
});
