import { LARGE_ATTRIBUTE } from '../../../shared/ipc/limits';
import { lineage, parentDn, rdnLabel, sameDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { type Failure, resultFailure, unlessRefused } from '../../../shared/model/failure';
import { equalTo } from '../../../shared/model/filter';
import { holdsDns } from '../../../shared/model/matching';
import { type ChangeRecord, type Control, resultingDn } from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { ControlOid } from '../../../shared/model/oids';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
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
import { CONTENT_ATTRIBUTES, contentOf, differences, readPresent } from '../entries/present-state';
import { referralsAsEntries } from '../entries/read-entry';
import { collectAll } from '../search/collect-entries';
import type { SearchQuery } from '../search/run-search';
import { deletesTree } from './places';
import type { PlanStep } from './plan';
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

function assertionOn(entry: Entry | undefined, markers: string[]): Control | undefined {
  const [filter] = markers.flatMap((name) => valuesIn(entry, name).map((value) => equalTo(name, value)));
  return filter && assertionControl(filter);
}

function findAll(session: Session, query: SearchQuery): Promise<SerializedEntry[]> {
  return collectAll(session.asWriter(), { ...query, controls: referralsAsEntries(session) });
}

function prepareAdd(session: Session, { dn }: StepOf<'add'>): Prepared {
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
    return deleting(alike.find((name) => sameDn(name, dn)) ?? alike.at(-1) ?? dn);
  };
  return { reversal: deleting(dn), revise };
}

/** A change that names its values has its mirror for an inverse, and the server itself refuses it if it is stale. */
function needsReading(step: StepOf<'modify'>, change: AttributeChange, base?: Entry): boolean {
  const { info, description } = change;
  if (!namesItsValues(change) || info.secret || isConfigDn(step.dn) || step.controls?.length) return true;
  if (base) return valuesIn(base, description).length <= LARGE_ATTRIBUTE;
  // A deleted value may be stored in another spelling, and one that is put back has changed its place.
  const deleted = new Set(valuesFor(change, 'delete').map(info.matchKey));
  if (deleted.size === 0) return false;
  return !holdsDns(info) || valuesFor(change, 'add').some((value) => deleted.has(info.matchKey(value)));
}

function isUnforeseeable({ change, before, after }: Transition): boolean {
  if (!before) return false;
  // Only a look afterwards tells an attribute that had no values from one that is hidden.
  const mayBeHidden = before.length === 0 && !namesItsValues(change);
  return !after || mayBeHidden || change.info.typeKey === 'objectclass';
}

async function prepareModify(session: Session, schema: Schema, step: StepOf<'modify'>): Promise<Prepared> {
  const { dn } = step;
  const base = step.base && Entry.from(step.base, schema);
  const changes = changesByAttribute(step.modifications, schema);
  const toRead = changes.filter((change) => needsReading(step, change, base));
  const names = toRead.map(({ description }) => description);
  const markers = markersFor(session, step);
  // One may be allowed to write what one may not read.
  const present = names.length
    ? await readPresent(session, dn, [...names, ...markers]).catch(unlessRefused)
    : undefined;

  const transitions = changes.map((change): Transition => {
    if (!present || !toRead.includes(change)) return { change };
    const before = valuesIn(present, change.description);
    // What a password becomes is the server's business.
    return { change, before, after: change.info.secret ? undefined : predict(change, schema, before) };
  });
  const stale = toRead.filter(
    ({ info, description }) => base && !sameValues(info, valuesIn(base, description), valuesIn(present, description)),
  );
  const revise = async (): Promise<Reversal> => {
    const written = await readPresent(session, dn, names);
    const seen = transitions.map(({ change, before }) => ({
      change,
      before,
      after: written && valuesIn(written, change.description),
    }));
    return reverseModify(session, schema, dn, seen);
  };
  const rewrites = !session.dialect.writes.storesAsSent(dn) || transitions.some(isUnforeseeable);
  return {
    reversal: reverseModify(session, schema, dn, transitions),
    conflict: stale.length > 0 && !present ? GONE : conflictOver(stale.map(({ description }) => description)),
    assertion: assertionOn(present, markers),
    transitions,
    revise: present && rewrites ? revise : undefined,
  };
}

async function prepareDelete(session: Session, schema: Schema, step: StepOf<'delete'>): Promise<Prepared> {
  const adding = (entry: Entry): ChangeRecord => ({ type: 'add', ...contentOf(entry).serialize() });
  const markers = markersFor(session, step);
  const present = await readPresent(session, step.dn, [...CONTENT_ATTRIBUTES, ...markers]).catch(unlessRefused);
  if (!present) return { reversal: { records: [], unread: [WHOLE_ENTRY] }, conflict: step.base && GONE };
  const entries = deletesTree(step)
    ? (await findAll(session, { base: step.dn, scope: 'sub', attributes: CONTENT_ATTRIBUTES }))
        .map((entry) => ({ entry, depth: lineage(entry.dn).length }))
        .sort((a, b) => a.depth - b.depth)
        .map(({ entry }) => Entry.from(entry, schema))
    : [present];
  const base = step.base && contentOf(Entry.from(step.base, schema));
  return {
    reversal: { records: entries.map(adding) },
    conflict: base && conflictOver(differences(base, contentOf(present))),
    assertion: assertionOn(present, markers),
  };
}

async function prepareMove(session: Session, schema: Schema, step: StepOf<'moddn'>): Promise<Prepared> {
  const names = [...namingValues(resultingDn(step)).map(({ type }) => type), ...IDENTITY_ATTRIBUTES];
  return { reversal: reverseMove(step, schema, await readPresent(session, step.dn, names).catch(unlessRefused)) };
}

/** Reads no more of the step's entry than its inverse and its conflict check need. */
export async function prepare(session: Session, schema: Schema, step: PlanStep): Promise<Prepared> {
  switch (step.type) {
    case 'add':
      return prepareAdd(session, step);
    case 'modify':
      return prepareModify(session, schema, step);
    case 'delete':
      return prepareDelete(session, schema, step);
    case 'moddn':
      return prepareMove(session, schema, step);
  }
}
