import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { DS389 } from '../../../e2e/servers/deployed/ds389';
import { OPENLDAP } from '../../../e2e/servers/deployed/openldap';
import { OVERLAYS } from '../../../e2e/servers/deployed/openldap-config';
import { SAMBA } from '../../../e2e/servers/deployed/samba';
import { dumpDirectory } from '../../../e2e/servers/effects/dump';
import { startTwins } from '../../../e2e/servers/effects/twins';
import { openPlannerOn } from '../../../e2e/support/plans';
import { randomPlan } from '../../../e2e/support/random-plans';
import { fuzzing, seededRandom } from '../../../e2e/support/seeded';
import { fileOutput } from '../../storage/file-output';
import { fileInput, withInput } from '../../storage/input';
import { checkImport } from '../../transfer/import/check';
import { writeUndo } from '../../transfer/write-file';
import { undoLimits } from './undo-limits';

const PLANS = Array.from(
  { length: fuzzing(6).numRuns },
  (_, index) => index + Number(process.env.LARCH_FIRST_PLAN ?? 0),
);
const WAYS = ['History', 'the undo file', 'ldapmodify'];

/** Each record alone, and after the server has finished with the one before. Gives those that were refused. */
async function ldapmodify(server, records) {
  const refused = [];
  for (const record of records) {
    const { status } = await server.run('ldapmodify', ['-a'], record);
    if (status !== 0) refused.push({ status, record });
    else if (/^changetype: (delete|modrdn|moddn)/m.test(record)) await server.settled();
  }
  return refused;
}

/** 389 DS can answer a rename near a subtree that was renamed before with an operations error, or die of it. */
const isBreakdown = ({ status, record }) => [1, 255].includes(status) && /^changetype: moddn/m.test(record);

/** `DN: attribute` for each attribute that differs, with what each side holds. */
function differences(first, second) {
  const found = [];
  for (const dn of new Set([...Object.keys(first), ...Object.keys(second)])) {
    const [a, b] = [first[dn] ?? {}, second[dn] ?? {}];
    for (const name of new Set([...Object.keys(a), ...Object.keys(b)]))
      if (JSON.stringify(a[name]) !== JSON.stringify(b[name]))
        found.push({ dn, name, first: a[name], second: b[name] });
  }
  return found;
}

const readable = (ldif) => ldif.replace(/:: (\S+)/g, (_, base64) => `: ${Buffer.from(base64, 'base64')}`);

/** Twins give a deleted object different GUIDs. */
const withoutGuids = (dump) => JSON.parse(JSON.stringify(dump).replace(/ADEL:[0-9a-f-]{36}/g, 'ADEL'));

const rdnOf = (dn) => dn.split(',')[0];

/** slapd and 389 DS lose track of a group that moves with an entry above it, under ldapmodify too. */
function withoutMemberOf(groups, dump) {
  const kept = ({ memberof = [], ...rest }) => ({
    ...rest,
    memberof: memberof.filter((dn) => !groups.includes(rdnOf(dn))),
  });
  return Object.fromEntries(Object.entries(dump).map(([dn, entry]) => [dn, kept(entry)]));
}

const NO_OVERLAYS = Object.fromEntries(Object.keys(OVERLAYS).map((name) => [name, false]));

const SERVERS = [
  { kind: 'OpenLDAP without overlays', family: OPENLDAP, options: { overlays: NO_OVERLAYS } },
  { kind: 'OpenLDAP as deployed', family: OPENLDAP },
  // Otherwise it lists some entries of a renamed subtree under their old DNs, to ldapsearch too.
  { kind: '389 DS', family: DS389, options: { global: ['nsslapd-return-original-entrydn: off'] } },
  { kind: 'Samba', family: SAMBA },
];

describe.each(SERVERS)('random plans on $kind', ({ kind, family, options }) => {
  let twins = null;
  let setAside = 0;
  const brokenDown = [];
  beforeAll(async () => {
    twins = await startTwins(family, options);
  });
  // A server that one plan has broken must not fail the others.
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') await Promise.all([twins.server.restart(), twins.twin.restart()]);
  });
  afterAll(async () => {
    console.log(`${kind}: in ${setAside} of ${PLANS.length} plans, the server's memberOf lost a moved group.`);
    if (brokenDown.length > 0) console.log(`${kind}: ldapmodify too broke the server in undoing plans ${brokenDown}.`);
    await twins?.stop();
  });

  test.each(PLANS)(
    'plan %i does what ldapmodify does, and undo restores all that the review does not name',
    async (number) => {
      const { server, twin } = twins;
      const { top, setup, records, carriedGroups } = randomPlan(family, `r${number}`, seededRandom(`plan ${number}`));
      const way = WAYS[number % WAYS.length];
      await Promise.all([server.add(setup), twin.add(setup)]);
      const dump = (one, identifiers) => dumpDirectory(one, { base: top, identifiers });
      const first = await dump(server, true);
      const { session, home, applyWhole, undo } = await openPlannerOn(server);
      const [file, undoFile] = [`${home}/changes.ldif`, `${home}/undo.ldif`];
      const planOf = async (path) =>
        (await withInput(await fileInput(path), (input) => checkImport(session, input, {}))).plan;
      writeFileSync(file, records.join(''));

      const plan = await planOf(file);
      const review = (await undoLimits(session, plan, { inFile: way !== 'History' })).join(' ').toLowerCase();
      const [result] = await Promise.all([applyWhole(plan, { continueOnError: true }), ldapmodify(twin, records)]);
      await writeUndo(await fileOutput(undoFile), result);
      const story = `\n${readable(setup)}# The plan\n${readable(records.join(''))}# Its undo\n${readFileSync(undoFile, 'utf8')}`;
      const [own, reference] = await Promise.all([dump(server), dump(twin)]);
      expect(differences(withoutGuids(reference), withoutGuids(own)), story).toEqual([]);

      const undoRecords = readFileSync(undoFile, 'utf8')
        .split(/(?<=\n)\n/)
        .filter((block) => /^dn:/m.test(block));
      const undoing = {
        History: async () =>
          result.historyId
            ? undo(result).then(
                () => [],
                (error) => [error.message],
              )
            : [],
        'the undo file': async () => (await applyWhole(await planOf(undoFile))).failures,
        ldapmodify: () => ldapmodify(server, undoRecords),
      };
      const refusals = await undoing[way]().catch((error) => [error.message]);
      if (refusals.length > 0 && (await ldapmodify(twin, undoRecords)).some(isBreakdown)) {
        brokenDown.push(number);
        return void (await Promise.all([server.restart(), twin.restart()]));
      }
      expect(refusals, story).toEqual([]);
      const last = await dump(server, true);
      // Memberships must come back whatever the review says.
      const isNamed = ({ name }) => review.includes(name) && !/^(member|memberof|manager|seealso)$/.test(name);
      const unnamedWithout = (groups) =>
        differences(withoutMemberOf(groups, first), withoutMemberOf(groups, last)).filter((one) => !isNamed(one));
      const unnamed = unnamedWithout(review.includes('memberof for the groups below') ? carriedGroups : []);
      if (unnamedWithout([]).length > unnamed.length) setAside++;
      expect(unnamed, story).toEqual([]);
      await Promise.all([server, twin].map((one) => one.run('ldapdelete', ['-r', top])));
    },
  );
});
