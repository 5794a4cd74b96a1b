import { stringify } from 'csv-stringify/sync';
import type { searchRequests } from '../../shared/ipc/search';
import { compareValue } from '../directory/entries/compare-value';
import { typedValue } from '../directory/plans/value-template';
import { findEntries } from '../directory/search/find-entries';
import { ResultSet } from '../directory/search/result-set';
import { type HandlersFor, Handles, lazyState, type WindowContext, whenClosed } from './context';
import { throttle } from './throttle';

const UPDATE_INTERVAL_MS = 100;

export const resultsOf = lazyState((context: WindowContext) => {
  const results = new Handles<ResultSet>('search');
  whenClosed(context, () => {
    for (const result of results.values()) result.cancel();
  });
  return results;
});

const findsOf = lazyState(() => new Map<string, AbortController>());

export const searchHandlers: HandlersFor<typeof searchRequests> = {
  async 'search.start'({ connectionId, spec }, context) {
    const session = context.core.connections.session(connectionId);
    const schema = await session.schema();
    const changed = throttle(() => context.host.emit('search.changed', { resultId }), UPDATE_INTERVAL_MS);
    const resultId = resultsOf(context).add(new ResultSet(session, schema, spec, changed));
    return { resultId };
  },
  'search.rows': ({ resultId, start, count }, context) => resultsOf(context).require(resultId).slice(start, count),
  'search.dns': ({ resultId, start, count }, context) => resultsOf(context).require(resultId).dns(start, count),
  'search.sort': ({ resultId, sort }, context) => resultsOf(context).require(resultId).sort(sort),
  async 'search.copy'({ resultId, columns, dns }, context) {
    const table = await resultsOf(context).require(resultId).table(columns, dns);
    return stringify(table, { delimiter: '\t', escape_formulas: true, quoted_match: /[\r\n]/ });
  },
  async 'search.compare'({ connectionId, dn, description, value }, context) {
    const session = context.core.connections.session(connectionId);
    const bytes = typeof value === 'string' ? typedValue((await session.schema()).describe(description), value) : value;
    return compareValue(session, { dn, description, value: bytes });
  },
  'search.cancel': ({ resultId }, context) => resultsOf(context).get(resultId)?.cancel(),
  'search.release'({ resultId }, context) {
    resultsOf(context).get(resultId)?.cancel();
    resultsOf(context).delete(resultId);
  },
  async 'search.find'({ fieldId, ...query }, context) {
    const finds = findsOf(context);
    const abort = new AbortController();
    finds.get(fieldId)?.abort();
    finds.set(fieldId, abort);
    try {
      return await findEntries(context.core.connections.session(query.connectionId), query, abort.signal);
    } finally {
      if (finds.get(fieldId) === abort) finds.delete(fieldId);
    }
  },
  'search.stopFinding': ({ fieldId }, context) => findsOf(context).get(fieldId)?.abort(),
};
