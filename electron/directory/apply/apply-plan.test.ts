import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { startDelayProxy } from '../../../e2e/bench/delay-proxy';
import { CONFIG_ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { startProxy } from '../../../e2e/servers/proxy';
import { COMPANY, entryLdif, GROUPS, PEOPLE, personDn, personLdif } from '../../../e2e/servers/sample-data';
import { adding, deleting, modifying, moving, openPlanner } from '../../../e2e/support/plans';
import { requestTag, WRITE_REQUESTS } from '../../../e2e/support/request-tag';
import { Entry } from '../../../shared/model/entry';
import { ControlOid } from '../../../shared/model/oids';
import { readEntry } from '../entries/read-entry';
import { mergeEdit, planEdit } from '../plans/merge-edit';
import { passwordStep } from './plan';

const DATABASE = 'olcDatabase={1}mdb,cn=config';
const BIG = `cn=big,${GROUPS}`;
const members = Array.from({ length: 3000 }, (_, index) => personDn(`member${index}`));

const server = await startOpenLdap({
  ldif: COMPANY + entryLdif(BIG, { objectClass: 'groupOfNames', cn: 'big', member: members }),
});
afterAll(() => server.stop());

const unit = (name, parent = SUFFIX) => adding(`ou=${name},${parent}`, { objectClass: 'organizationalUnit', ou: name });
const units = (count, parent) => Array.from({ length: count }, (_, index) => unit(`u${index}`, parent));
const replace = (dn, name, ...values) =>
  server.modify(
    `dn: ${dn}\nchangetype: modify\nreplace: ${name}\n${values.map((value) => `${name}: ${value}\n`).join('')}`,
  );
const read = async (session, dn) => Entry.from(await readEntry(session, dn), await session.schema());
const edit = (entry, ...changes) => planEdit(entry, modifying(entry.dn, ...changes).modifications);
const present = async (base) => new Set((await server.search(base, { attributes: ['1.1'] })).map(({ dn }) => dn));
const appliedOf = (records, { states }) =>
  new Set(records.filter((_, at) => states[at] === 'applied').map(({ dn }) => dn));

async function proxied(options = {}, port = server.port) {
  const proxy = await startProxy(port);
  onTestFinished(() => proxy.stop());
  const planner = await openPlanner(proxy.url, options);
  await planner.session.schema();
  return { proxy, ...planner };
}

async function newPerson(session, uid, attributes) {
  await server.add(personLdif(uid, attributes));
  return read(session, personDn(uid));
}

test('a read-only connection sends nothing', async () => {
  const { proxy, apply, history } = await proxied({ readOnly: true });
  for (const record of [unit('forbidden'), passwordStep(personDn('h.larsen'), Buffer.from('forbidden'))])
    await expect(apply([record])).rejects.toThrow('Test is read-only');
  expect(proxy.everSent('forbidden')).toBe(false);
  expect((await history.list()).items).toEqual([]);
});

describe('many records', () => {
  test('independent ones travel together, and dependent ones keep their order', async () => {
    // Only a server that is some way off gets the full number at once.
    const distant = await startDelayProxy(server.port, 6);
    onTestFinished(() => distant.stop());
    const { proxy, apply, undo } = await proxied({}, Number(new URL(distant.url).port));
    const before = await server.dump(SUFFIX);
    const top = `ou=many,${SUFFIX}`;
    const records = [unit('many'), ...units(100, top)];
    for (const { dn } of units(30, top)) {
      records.push(unit('a', dn), unit('b', `ou=a,${dn}`), modifying(`ou=b,ou=a,${dn}`, ['add', 'l', 'Oslo']));
      records.push(moving(`ou=a,${dn}`, 'ou=c'), deleting(`ou=b,ou=c,${dn}`), unit('b', `ou=c,${dn}`));
    }
    let [waiting, most] = [0, 0];
    proxy.onRequest = (chunk) => {
      waiting += chunk.toString('latin1').split('organizationalUnit').length - 1;
      most = Math.max(most, waiting);
      return true;
    };
    proxy.onReply = () => {
      waiting = 0;
      return true;
    };
    const result = await apply(records, { continueOnError: true });
    expect(result).toMatchObject({ applied: records.length, failures: [] });
    expect(most).toBeGreaterThan(16);
    expect((await present(top)).size).toBe(161);
    await undo(result);
    expect(await server.dump(SUFFIX)).toEqual(before);
  });

  test('adds that were prepared ahead of a failure are neither sent nor undone', async () => {
    const { apply, undo, history } = await openPlanner(server.url);
    const top = `ou=stages,${SUFFIX}`;
    const records = [unit('stages'), ...units(2500, top)];
    records[1500] = unit('orphan', `ou=none,${top}`);
    const result = await apply(records);
    expect(result.failures).toMatchObject([{ index: 1500 }]);
    expect(new Set(result.states.slice(0, 1500))).toEqual(new Set(['applied']));
    expect(new Set(result.states.slice(2000))).toEqual(new Set(['not-sent']));
    expect(appliedOf(records, result)).toEqual(await present(top));
    expect(await history.steps(await history.item(result.historyId))).toHaveLength(result.applied);
    await undo(result);
    expect(await server.exists(top)).toBe(false);
  });

  test('a small plan stops exactly at an error, or goes on', async () => {
    const { apply } = await openPlanner(server.url);
    const records = (name) => [unit(`${name}1`), unit('orphan', `ou=none,${SUFFIX}`), unit(`${name}2`)];
    expect(await apply(records('stop'))).toMatchObject({
      states: ['applied', 'failed', 'not-sent'],
      failures: [{ index: 1, failure: { code: 32 } }],
      inverse: [deleting(`ou=stop1,${SUFFIX}`)],
    });
    expect(await server.exists(`ou=stop2,${SUFFIX}`)).toBe(false);
    expect((await apply(records('on'), { continueOnError: true })).states).toEqual(['applied', 'failed', 'applied']);
  });

  test.each(['error', 'cancel', 'drop'])('after one %s the report names exactly what is there', async (trouble) => {
    const { proxy, apply } = await proxied();
    const top = `ou=${trouble},${SUFFIX}`;
    const records = [unit(trouble), ...units(400, top)];
    if (trouble === 'error') records[150] = unit('orphan', `ou=none,${top}`);
    const abort = new AbortController();
    const onApplied = (_, index) => {
      if (index === 150) (trouble === 'drop' ? proxy.cut : () => abort.abort())();
    };
    const result = await apply(records, { signal: abort.signal, onApplied });
    expect(result.notSent).toBeGreaterThan(100);
    expect(result.states).not.toContain('unknown');
    expect(appliedOf(records, result)).toEqual(await present(top));
  });
});

describe('no lost updates', () => {
  test('an unrelated change merges, and a change to the same attribute is a conflict', async () => {
    const { session, applyWhole } = await openPlanner(server.url);
    const entry = await newPerson(session, 'merge', { title: 'One', mail: 'a@example.test' });
    await replace(entry.dn, 'mail', 'a@example.test', 'theirs@example.test');
    expect((await applyWhole(edit(entry, ['delete', 'title', 'One'], ['add', 'title', 'Two']))).applied).toBe(1);

    const plan = edit(entry, ['delete', 'mail', 'a@example.test'], ['add', 'mail', 'mine@example.test']);
    expect((await applyWhole(plan)).failures[0].failure).toMatchObject({ code: 122, message: /mail/ });
    const merge = (...choices) => mergeEdit(session, entry, plan.records[0].modifications, choices);
    const [{ digest, base, theirs, mine }] = (await merge()).conflicts;
    expect([base, theirs, mine].map(({ values }) => values.map(({ text }) => text.split('@')[0]))).toEqual([
      ['a'],
      ['a', 'theirs'],
      ['mine'],
    ]);
    expect(await merge({ digest, keep: 'theirs' })).toEqual({});
    await applyWhole((await merge({ digest, keep: 'both' })).plan);
    expect(await server.texts(entry.dn, 'mail')).toEqual(['theirs@example.test', 'mine@example.test']);
    // The choice was about values that are gone.
    expect((await merge({ digest, keep: 'mine' })).conflicts).toHaveLength(1);
  });

  test.each([
    ['title', ['Theirs'], 0],
    ['l', ['Mine'], 1],
  ])('the assertion catches a change to %s between the fresh read and the write', async (name, title, applied) => {
    const { session, proxy, applyWhole } = await proxied();
    const entry = await newPerson(session, `race-${name}`, { title: 'One' });
    const write = session.write.bind(session);
    session.write = async (use) => {
      session.write = write;
      await replace(entry.dn, name, 'Theirs');
      return write(use);
    };
    expect((await applyWhole(edit(entry, ['replace', 'title', 'Mine']))).applied).toBe(applied);
    expect(proxy.everSent(ControlOid.assertion)).toBe(true);
    expect(await server.texts(entry.dn, 'title')).toEqual(title);
  });

  test('in cn=config a fresh read catches a rule that was appended', async () => {
    const { session, applyWhole } = await openPlanner(server.url, { bindName: CONFIG_ADMIN });
    const entry = await read(session, DATABASE);
    await server.config.modify(
      `dn: ${DATABASE}\nchangetype: modify\nadd: olcAccess\nolcAccess: to attrs=l by * none\n`,
    );
    const rule = ['add', 'olcAccess', '{0}to attrs=st by * read'];
    expect((await applyWhole(edit(entry, rule))).failures[0].failure.code).toBe(122);
    expect((await applyWhole(edit(await read(session, DATABASE), rule))).applied).toBe(1);
    expect(await server.config.texts(DATABASE, 'olcAccess')).toHaveLength(4);
  });

  test('one member joins a large group, and leaves by undo, without the group being read', async () => {
    const { session, proxy, applyWhole, undo } = await proxied();
    const group = await read(session, BIG);
    await server.modify(`dn: ${BIG}\nchangetype: modify\nadd: member\nmember: ${personDn('theirs')}\n`);
    let received = 0;
    proxy.onReply = (chunk) => {
      received += chunk.length;
      return true;
    };
    const plan = edit(group, ['add', 'member', personDn('mine')]);
    const result = await applyWhole(plan);
    expect(await server.texts(BIG, 'member')).toEqual([...members, personDn('theirs'), personDn('mine')]);
    expect(await mergeEdit(session, group, plan.records[0].modifications, [])).toEqual({});
    await undo(result);
    expect(await server.texts(BIG, 'member')).toEqual([...members, personDn('theirs')]);
    expect(received).toBeLessThan(1000);
  });
});

describe('a lost answer', () => {
  const isWrite = (chunk) => WRITE_REQUESTS.includes(requestTag(chunk));
  function loseNextWrite(proxy, what) {
    const seen = { writes: 0 };
    proxy.onRequest = (chunk) => {
      if (!isWrite(chunk) || ++seen.writes > 1) return true;
      if (what === 'request') return proxy.cut() ?? false;
      proxy.onReply = () => {
        proxy.onReply = () => true;
        return proxy.cut() ?? false;
      };
      return true;
    };
    return seen;
  }
  const KINDS = {
    add: (dn) => unit('below', dn),
    replace: (dn) => modifying(dn, ['replace', 'title', 'Two']),
    'add-value': (dn) => modifying(dn, ['add', 'title', 'Two']),
    increment: (dn) => modifying(dn, ['increment', 'uidNumber', '1']),
    move: (dn) => moving(dn, dn.replace(`,${PEOPLE}`, '-moved')),
    delete: deleting,
  };

  test.each(Object.keys(KINDS))('%s is read back and never sent again', async (kind) => {
    const { session, proxy, apply } = await proxied();
    const attributes = { objectClass: ['inetOrgPerson', 'extensibleObject'], title: 'One', uidNumber: '1' };
    const { dn } = await newPerson(session, `lost-${kind}`, attributes);
    const before = await server.dump(PEOPLE);
    loseNextWrite(proxy, 'request');
    expect(await apply([KINDS[kind](dn)])).toMatchObject({ states: ['failed'], historyId: undefined });
    expect(await server.dump(PEOPLE)).toEqual(before);

    const seen = loseNextWrite(proxy, 'answer');
    const result = await apply([KINDS[kind](dn)]);
    expect(result).toMatchObject({ states: ['applied'], confirmedByReading: 1 });
    expect(seen.writes).toBe(1);
    expect(await server.dump(PEOPLE)).not.toEqual(before);
    await apply(result.inverse);
    expect(await server.dump(PEOPLE)).toEqual(before);
  });

  test('stays unknown where reading cannot tell', async () => {
    const { proxy, apply, history } = await proxied();
    loseNextWrite(proxy, 'answer');
    const result = await apply([passwordStep(personDn('j.mueller'), Buffer.from('Another-Passw0rd'))]);
    expect(result).toMatchObject({ states: ['unknown'], failures: [{ failure: { kind: 'outcome-unknown' } }] });
    expect((await history.item(result.historyId)).totals.unknown).toBe(1);
  });
});

test('a change to the schema is seen by the session', async () => {
  const { session, apply } = await openPlanner(server.url, { bindName: CONFIG_ADMIN });
  expect((await session.schema()).describe('shoeSize').type).toBeUndefined();
  const olcAttributeTypes = "( 1.3.6.1.4.1.99999.1 NAME 'shoeSize' SUP name )";
  const result = await apply([
    adding('cn=shoes,cn=schema,cn=config', { objectClass: 'olcSchemaConfig', olcAttributeTypes }),
  ]);
  expect(result).toMatchObject({ schemaChanged: true, inverse: [deleting('cn={4}shoes,cn=schema,cn=config')] });
  expect((await session.schema()).describe('shoeSize').type).toBeDefined();
});
