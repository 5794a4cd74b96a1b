import { LARGE_ATTRIBUTE } from '../../../shared/ipc/limits';
import { lineage, parentDn, rdnLabel } from '../../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { type Failure, resultFailure, unlessRefused } from '../../../shared/model/failure';
import { equalTo } from '../../../shared/model/filter';
import { holdsDns } from '../../../shared/model/matching';
import { type ChangeRecord, type Control, resultingDn } from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { ControlOid } from '../../../shared/model/oids';
import { ResultCode } from '../../../shared/model/result-codes';
import { isTolerant, tolerant } from '../../../shared/model/tolerant';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { madeBy } from '../../dialects/any-family';
import type { Standing } from '../../dialects/interface/restore';
import type { Add } from '../../dialects/interface/writes';
import { IDENTITY_ATTRIBUTES } from '../../dialects/role-hints';
import { isConfigDn } from '../../dialects/settings';
import { assertionControl } from '../../ldap/assertion';
import {
  type AttributeChange,
  changesByAttribute,
  namesItsValues,
  predict,
  sameValues,
  valuesFor,
  valuesIn,
} from '../entries/attribute-change';
import { contentAttributes, contentOf, differences, isKnownEmpty, readPresent } from '../entries/present-state';
import { asStored } from '../entries/read-entry';
import type { Link } from '../links/link';
import { collectAll } from '../search/collect-entries';
import type { SearchQuery } from '../search/run-search';
import { serverOf } from '../search/server-view';
import { NO_STANDING } from './impact';
import { marksResetBy, withMarksPutBack } from './password-marks';
import { deletesTree } from './places';
import type { PlanStep } from './plan';
import { relinks, whatIsLeft, withoutDeadLinks } from './relinks';
import { type Reversal, reverseModify, reverseMove, type Transition, WHOLE_ENTRY } from './reversal';

/** A step whose entry has been read. */
export interface Prepared {
  reversal: Reversal;
  /** Why it must not be sent. */
  conflict?: Failure;
  /** Holds only while the entry is as it was read. */
  assertion?: Control;
  /** Of a modify: each attribute as it was, and as it should become. */
  transitions?: Transition[];
  /** Reads what the server made of the step, where that cannot be foreseen. */
  revise?(): Promise<Reversal>;
  /** What is sent in place of the step; null if nothing is left to do. */
  instead?: PlanStep | null;
  /** Of a delete: the entry as it was. */
  deleted?: Entry;
}

/** What a step's inverse depends on, beyond its own entry. */
export interface Circumstances {
  standing: Standing;
  /** To the entries that it deletes. */
  links: readonly Link[];
  namesFuture?: boolean;
}

type StepOf<Type> = Extract<PlanStep, { type: Type }>;

const CHANGE_MARKERS = ['entryCSN', 'modifyTimestamp'];
const GONE = resultFailure({ code: ResultCode.noSuchObject });

function conflictOver(descriptions: string[]): Failure | undefined {
  if (descriptions.length === 0) return undefined;
  const message = `Someone changed ${descriptions.join(', ')} after the entry was read.`;
  return { kind: 'result', code: ResultCode.assertionFailed, message, advice: 'Review the change again.' };
}

function markersFor({ info }: Session, { base, dn, passwordModify, controls }: PlanStep): string[] {
  const isTaken = controls?.some(({ oid }) => oid === ControlOid.assertion);
  const works = info.controls.includes(ControlOid.assertion) && !isConfigDn(dn) && !passwordModify;
  return base && works && !isTaken ? CHANGE_MARKERS : [];
}

function assertionOn({ dialect }: Session, entry: Entry | undefined, markers: string[]): Control | undefined {
  const [filter] = markers.flatMap((name) => valuesIn(entry, name).map((value) => equalTo(name, value)));
  return entry && filter && assertionControl(dialect.writes.assertionFor(entry.dn, filter));
}

function findAll(session: Session, query: SearchQuery): Promise<SerializedEntry[]> {
  return collectAll(session.asWriter(), { ...query, controls: asStored(session) });
}

function prepareAdd(session: Session, step: PlanStep, dn: string): Prepared {
  if (session.dialect.writes.whyLasting(step)) return { reversal: { records: [] } };
  const deleting = (name: string): Reversal => ({ records: [{ type: 'delete', dn: name }] });
  if (!isConfigDn(dn)) return { reversal: deleting(dn) };
  // The server gives an ordered sibling its `{n}`, appending it unless the index that was asked for is in range.
  const bare = (name: string): string =>
    rdnLabel(name)
      .value.replace(/\{-?\d+\}/, '')
      .toLowerCase();
  const revise = async (): Promise<Reversal> => {
    const siblings = await findAll(session, { base: parentDn(dn), scope: 'one', attributes: ['1.1'] });
    const alike = siblings.map((sibling) => sibling.dn).filter((name) => bare(name) === bare(dn));
    return deleting(alike.find((name) => session.names.same(name, dn)) ?? alike.at(-1) ?? dn);
  };
  return { reversal: deleting(dn), revise };
}

/** A change that names its values has its mirror for an inverse, and the server itself refuses it if it is stale. */
function needsReading(step: StepOf<'modify'>, change: AttributeChange, base?: Entry): boolean {
  const { info, description } = change;
  if (!namesItsValues(change) || info.secret || isConfigDn(step.dn) || (step.controls?.length && !isTolerant(step)))
    return true;
  if (base) return valuesIn(base, description).length <= LARGE_ATTRIBUTE;
  // A deleted value may be stored in another spelling, and one that is put back has changed its place.
  const deleted = new Set(valuesFor(change, 'delete').map(info.matchKey));
  if (deleted.size === 0) return false;
  return !holdsDns(info) || valuesFor(change, 'add').some((value) => deleted.has(info.matchKey(value)));
}

function isUnforeseeable({ change, before, after }: Transition): boolean {
  return !!before && (!after || change.info.typeKey === 'objectclass');
}

/** The changes whose attribute shows no values, although it may have some. */
async function hiddenAmong(session: Session, present: Entry, changes: AttributeChange[]): Promise<AttributeChange[]> {
  const hidden: AttributeChange[] = [];
  for (const change of changes) {
    const mayBeHidden = !present.get(change.description) && !namesItsValues(change) && !change.info.secret;
    if (mayBeHidden && !(await isKnownEmpty(session, present.dn, change.description))) hidden.push(change);
  }
  return hidden;
}

async function prepareModify(
  session: Session,
  schema: Schema,
  step: StepOf<'modify'>,
  { namesFuture }: Circumstances,
): Promise<Prepared> {
  const { dn } = step;
  const base = step.base && Entry.from(step.base, schema);
  const changes = changesByAttribute(step.modifications, schema);
  const toRead = changes.filter(
    (change) => needsReading(step, change, base) || !session.dialect.writes.findsMovedLink(change.info),
  );
  const names = toRead.map(({ description }) => description);
  const markers = markersFor(session, step);
  const marks = marksResetBy(session, changes);
  // One may be allowed to write what one may not read.
  const present = names.length
    ? await readPresent(session, dn, [...names, ...marks, ...markers], step).catch(unlessRefused)
    : undefined;

  const hidden = present ? await hiddenAmong(session, present, toRead) : [];
  const reverse = (all: Transition[]): Reversal => {
    const reversal = reverseModify(
      session,
      schema,
      dn,
      all.filter(({ change }) => !session.dialect.writes.whyLasting(step, change.info)),
    );
    const records = reversal.records.map((record) => {
      if (record.type !== 'modify') return record;
      const inverse = namesFuture || isTolerant(step) ? tolerant(dn, record.modifications) : record;
      return session.dialect.writes.view?.keep(step, inverse) ?? inverse;
    });
    return withMarksPutBack({ ...reversal, records }, present, marks);
  };
  const transitions = changes.map((change): Transition => {
    if (!present || !toRead.includes(change) || hidden.includes(change)) return { change };
    const before = valuesIn(withoutDeadLinks(session, present), change.description);
    // What a password becomes is the server's business.
    return { change, before, after: change.info.secret ? undefined : predict(change, schema, before) };
  });
  const stale = toRead.filter(
    ({ info, description }) => base && !sameValues(info, valuesIn(base, description), valuesIn(present, description)),
  );
  const revise = async (): Promise<Reversal> => {
    const written = await readPresent(session, dn, names, step);
    const seen = transitions.map(({ change, before, after }) => {
      const shown = written && valuesIn(written, change.description);
      // A replica may not have the change yet.
      const isStale =
        !shown ||
        (before && after && sameValues(change.info, shown, before) && session.dialect.writes.storesAsSent(dn));
      return { change, before, after: isStale ? after : shown };
    });
    return reverse(seen);
  };
  const rewrites = !session.dialect.writes.storesAsSent(dn) || transitions.some(isUnforeseeable);
  return {
    reversal: reverse(transitions),
    conflict: stale.length > 0 && !present ? GONE : conflictOver(stale.map(({ description }) => description)),
    assertion: assertionOn(session, present, markers),
    transitions,
    revise: present && rewrites ? revise : undefined,
  };
}

async function prepareTolerant(
  session: Session,
  schema: Schema,
  step: StepOf<'modify'>,
  around: Circumstances,
): Promise<Prepared> {
  const modifications = await whatIsLeft(session, schema, step);
  if (modifications.length === 0) return { reversal: { records: [] }, instead: null };
  const instead = { ...step, modifications };
  return { ...(await prepareModify(session, schema, instead, around)), instead };
}

async function prepareDelete(
  session: Session,
  schema: Schema,
  step: StepOf<'delete'>,
  { standing, links }: Circumstances,
): Promise<Prepared> {
  const {
    restore,
    links: { backLinks },
  } = session.dialect;
  const markers = markersFor(session, step);
  const attributes = [...contentAttributes(schema), ...restore.attributes, ...Object.keys(backLinks)];
  const present = await readPresent(session, step.dn, [...attributes, ...markers]).catch(unlessRefused);
  if (!present) return { reversal: { records: [], unread: [WHOLE_ENTRY] }, conflict: step.base && GONE };
  const entries = deletesTree(step)
    ? (await findAll(session, { base: step.dn, scope: 'sub', attributes }))
        .map((entry) => ({ entry, depth: lineage(entry.dn).length }))
        .sort((a, b) => a.depth - b.depth)
        .map(({ entry }) => Entry.from(entry, schema))
    : [present];
  const records: ChangeRecord[] = [];
  for (const entry of entries) {
    const content: Add = { type: 'add', ...withoutDeadLinks(session, contentOf(entry)).serialize() };
    records.push(
      ...(await restore.inverseOfDelete(
        serverOf(session),
        content,
        entry,
        isConfigDn(step.dn) ? NO_STANDING : standing,
      )),
    );
  }
  const base = step.base && contentOf(Entry.from(step.base, schema));
  // A base that was read with `*` says nothing of the operational attributes.
  const wasRead = (name: string): boolean => !schema.describe(name).operational || !!base?.get(name);
  return {
    reversal: { records: records.concat(relinks(links)) },
    conflict: base && conflictOver(differences(base, contentOf(present)).filter(wasRead)),
    assertion: assertionOn(session, present, markers),
    deleted: present,
  };
}

async function prepareMove(session: Session, schema: Schema, step: StepOf<'moddn'>): Promise<Prepared> {
  const names = [...namingValues(resultingDn(step)).map(({ type }) => type), ...IDENTITY_ATTRIBUTES];
  return { reversal: reverseMove(step, schema, await readPresent(session, step.dn, names).catch(unlessRefused)) };
}

/** Reads no more of the step's entry than its inverse and its conflict check need. */
export async function prepare(
  session: Session,
  schema: Schema,
  step: PlanStep,
  around: Circumstances,
): Promise<Prepared> {
  switch (step.type) {
    case 'add':
      return prepareAdd(session, step, step.dn);
    case 'modify': {
      const revived = madeBy(step);
      if (revived !== undefined) return prepareAdd(session, step, revived);
      return (isTolerant(step) ? prepareTolerant : prepareModify)(session, schema, step, around);
    }
    case 'delete':
      return prepareDelete(session, schema, step, around);
    case 'moddn':
      return prepareMove(session, schema, step);
  }
}
