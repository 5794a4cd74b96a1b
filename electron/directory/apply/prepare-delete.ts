import { lineage } from '../../../shared/model/dn-path';
import { Entry } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { type ChangeRecord, deletesTree } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import type { Add } from '../../dialects/interface/writes';
import { isConfigDn } from '../../dialects/settings';
import { contentOf, differences, readPresent } from '../entries/present-state';
import { collectStored } from '../search/collect-entries';
import { serverOf } from '../search/server-view';
import { restorationAttributes } from './before-delete';
import { assertionOn, conflictOver, GONE, markersFor } from './guards';
import { NO_STANDING } from './impact';
import type { StepOf } from './plan';
import type { Circumstances, Prepared } from './prepared';
import { relinks, withoutDeadLinks } from './relinks';
import { WHOLE_ENTRY } from './reversal';

export async function prepareDelete(
  session: Session,
  schema: Schema,
  step: StepOf<'delete'>,
  { standing, links }: Circumstances,
): Promise<Prepared> {
  const { restore } = session.dialect;
  const markers = markersFor(session, step);
  const attributes = restorationAttributes(session.dialect, schema);
  const present = await readPresent(session, step.dn, [...attributes, ...markers]).catch(unlessRefused);
  if (!present) return { reversal: { records: [], unread: [WHOLE_ENTRY] }, conflict: step.base && GONE };
  const entries = deletesTree(step)
    ? (await collectStored(session, { base: step.dn, scope: 'sub', attributes }))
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
