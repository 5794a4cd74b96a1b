import type { entryRequests } from '../../shared/ipc/entry';
import { textsOf } from '../../shared/model/entry';
import { entryTraits } from '../../shared/model/entry-kind';
import { Snapshot } from '../directory/drafts/snapshot';
import { certificateFacts } from '../directory/entries/certificate-facts';
import { readEntry } from '../directory/entries/read-entry';
import { writeWhole } from '../storage/output';
import { type HandlersFor, Handles, lazyState } from './context';

export const snapshotsOf = lazyState(() => new Handles<Snapshot>('entry'));

export const entryHandlers: HandlersFor<typeof entryRequests> = {
  async 'entry.read'({ connectionId, dn }, context) {
    const snapshot = await Snapshot.read(context.core.connections.session(connectionId), dn);
    const { entry, url } = snapshot;
    return { snapshotId: snapshotsOf(context).add(snapshot), dn: entry.dn, attributes: snapshot.views(), url };
  },
  async 'entry.traits'({ connectionId, dn }, { core }) {
    const entry = await readEntry(core.connections.session(connectionId), dn, ['objectClass']);
    return entryTraits(textsOf(entry, 'objectClass'));
  },
  'entry.values': ({ snapshotId, description, filter, start, count }, context) =>
    snapshotsOf(context).require(snapshotId).slice(description, filter, start, count),
  'entry.findValues': ({ snapshotId, description, values }, context) =>
    snapshotsOf(context).require(snapshotId).find(description, values),
  'entry.readCertificate': ({ value }) => certificateFacts(value),
  async 'entry.saveValue'({ name, value }, { host }) {
    const output = await host.chooseOutput(name);
    return output && writeWhole(output, () => output.write(value));
  },
  'entry.release'({ snapshotId }, context) {
    snapshotsOf(context).delete(snapshotId);
  },
};
