import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { dialServer } from '../../electron/connections/routes/dial';
import { Session } from '../../electron/connections/sessions/session';
import { applyPlan } from '../../electron/directory/apply/apply-plan';
import { History } from '../../electron/directory/history/history';
import { planUndo } from '../../electron/directory/history/undo-plan';
import { modification } from '../../shared/model/modification';
import { ADMIN, PASSWORD, scratchFolder } from '../servers/basics';

const bytes = (values) => [values].flat().map((value) => Buffer.from(value));

export const adding = (dn, attributes) => ({
  type: 'add',
  dn,
  attributes: Object.entries(attributes).map(([description, values]) => ({ description, values: bytes(values) })),
});

/** Each change is `[operation, attribute, ...values]`. */
export const modifying = (dn, ...changes) => ({
  type: 'modify',
  dn,
  modifications: changes.map(([operation, name, ...values]) => modification(operation, name, bytes(values))),
});

export const deleting = (dn) => ({ type: 'delete', dn });

export const moving = (dn, newRdn, more = {}) => ({ type: 'moddn', dn, newRdn, deleteOldRdn: true, ...more });

/** A session and a History, for one test. */
export async function openPlanner(
  url,
  { bindName = ADMIN, home = scratchFolder(), limits = undefined, ...settings } = {},
) {
  const profile = { id: 'test', name: 'Test', url, bindName, startTls: false, plaintextUrls: [url], ...settings };
  const session = await Session.open(profile, dialServer(profile, PASSWORD));
  onTestFinished(() => session.close());
  const notices = [];
  const history = new History({ home, notify: (message) => notices.push(message) }, limits);
  const applyWhole = (plan, options = {}) => applyPlan(session, plan, { history, ...options });
  const offerUndo = async (id, options = {}) => {
    const item = await history.item(id);
    return planUndo(session, item, await history.steps(item), options);
  };
  return {
    session,
    history,
    home,
    notices,
    applyWhole,
    offerUndo,
    apply: (records, options = {}) => applyWhole({ title: 'Test', records }, options),
    /** Throws unless the whole undo goes through without a conflict. */
    async undo({ historyId }) {
      const { plan, conflicts } = await offerUndo(historyId);
      const result = await applyWhole(plan);
      const problems = [...conflicts, ...result.failures];
      if (problems.length > 0) throw new Error(`Undo failed: ${JSON.stringify(problems)}`);
      return result;
    },
  };
}

/** The same on a deployed server, as one of its accounts. */
export function openPlannerOn(server, account = server.admin, settings = {}) {
  const authorities = server.ca && { fileName: 'ca.pem', pem: readFileSync(server.ca, 'utf8') };
  return openPlanner(account.url, { bindName: account.name, authorities, ...settings });
}
