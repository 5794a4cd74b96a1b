import { randomUUID } from 'node:crypto';
import type { draftRequests } from '../../shared/ipc/drafts';
import { DraftFiles } from '../directory/drafts/draft-files';
import { putBackAsRead } from '../directory/drafts/recover-draft';
import { Snapshot } from '../directory/drafts/snapshot';
import { sameValues, valuesIn } from '../directory/entries/attribute-change';
import { type HandlersFor, lazyState, type WindowContext, whenClosed } from './context';
import type { Core } from './core';
import { snapshotsOf } from './entry';
import { openFilesOf } from './open-files';

const filesOf = lazyState(({ storage }: Core) => new DraftFiles(storage));

/** The id of each draft of this window, by its key. */
const idsOf = lazyState((context: WindowContext) => {
  const ids = new Map<string, string>();
  whenClosed(context, () => {
    for (const id of ids.values()) filesOf(context.core).release(id);
  });
  return ids;
});

/** Not the connection's id, which an unsaved one gets anew at each start. The demo and an upload have no place. */
function placeOf(core: Core, connectionId: string): string | undefined {
  const file = openFilesOf(core).files.get(connectionId);
  if (file) return file.source.path;
  const profile = core.connections.list().find(({ id }) => id === connectionId)?.profile;
  return profile && `${profile.url} ${profile.bindName ?? ''}`;
}

async function forget(context: WindowContext, key: string): Promise<void> {
  const id = idsOf(context).get(key);
  idsOf(context).delete(key);
  if (id) await filesOf(context.core).forget(id);
}

export const draftHandlers: HandlersFor<typeof draftRequests> = {
  async 'drafts.keep'({ connectionId, dn, key, attributes, snapshotId }, context) {
    const place = placeOf(context.core, connectionId);
    const schema = snapshotsOf(context).get(snapshotId)?.entry.schema;
    if (!place || !schema) return;
    const id = idsOf(context).get(key) ?? randomUUID();
    idsOf(context).set(key, id);
    await filesOf(context.core).keep(id, { place, dn, attributes }, schema);
  },
  'drafts.forget': ({ key }, context) => forget(context, key),
  async 'drafts.forgetAll'(_, context) {
    await Promise.all([...idsOf(context).keys()].map((key) => forget(context, key)));
  },
  'drafts.leftBehind'({ connectionId }, { core }) {
    const place = placeOf(core, connectionId);
    return place ? filesOf(core).leftBehind(place) : [];
  },
  async 'drafts.recover'({ connectionId, draftId, key }, context) {
    const { core } = context;
    const session = core.connections.session(connectionId);
    const draft = await filesOf(core).adopt(draftId, placeOf(core, connectionId) ?? '');
    if (!draft) return undefined;
    try {
      const snapshot = await Snapshot.readOrEmpty(session, draft.dn);
      context.closed.throwIfAborted();
      const present = snapshot.entry.clone();
      const attributes = putBackAsRead(snapshot.entry, draft.attributes);
      const isOutdated =
        present.attributes.length === 0 ||
        attributes.some(
          ({ description }) =>
            !sameValues(
              present.schema.describe(description),
              valuesIn(present, description),
              valuesIn(snapshot.entry, description),
            ),
        );
      idsOf(context).set(key, draftId);
      const view = { snapshotId: snapshotsOf(context).add(snapshot), dn: draft.dn, attributes: snapshot.views() };
      return { view, attributes, isOutdated, withheld: draft.withheld };
    } catch (error) {
      filesOf(core).release(draftId);
      throw error;
    }
  },
};
