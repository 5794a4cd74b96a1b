import { dialServer } from '../../electron/connections/routes/dial';
import { Session } from '../../electron/connections/sessions/session';
import { applyPlan } from '../../electron/directory/apply/apply-plan';
import { Snapshot } from '../../electron/directory/drafts/snapshot';
import { draftOf, modificationsOf } from '../../renderer/directory/drafts/draft';
import { profileShape } from '../../shared/model/profile';
import { ADMIN } from '../servers/openldap';
import { PASSWORD } from '../servers/support';

/** Reads entries into drafts and saves them as the editor does, without a window. */
export async function openDrafts(url, bindName = ADMIN) {
  const profile = profileShape.parse({ id: 'test', name: 'test', url, bindName });
  const session = await Session.open(profile, dialServer(profile, PASSWORD));
  const schema = await session.schema();
  return {
    schema,
    close: () => session.close(),
    async load(dn) {
      const view = { snapshotId: 'test', dn, attributes: (await Snapshot.read(session, dn)).views() };
      return { view, schema, draft: draftOf(view, schema) };
    },
    /** Gives the failures. */
    async save(dn, draft) {
      const modifications = modificationsOf(draft, schema);
      if (modifications.length === 0) return [];
      return (await applyPlan(session, { title: 'Edit', records: [{ type: 'modify', dn, modifications }] })).failures;
    },
  };
}

export const attributeOf = (draft, description) => draft.find((attribute) => attribute.description === description);
