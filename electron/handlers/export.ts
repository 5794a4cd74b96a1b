import type { ExportOutcome, ExportSettings, exportRequests } from '../../shared/ipc/export';
import { rdnLabel, splitDn } from '../../shared/model/dn-path';
import { countEntries } from '../../shared/model/wording';
import { toQueries } from '../directory/search/result-set';
import type { SearchQuery } from '../directory/search/run-search';
import { exportEntries, selectionQueries } from '../transfer/export';
import type { HandlersFor, WindowContext } from './context';
import { givingWayOf } from './giving-way';
import { runJob } from './jobs';
import { resultsOf } from './search';

/** A DN can hold anything, so only letters, digits and a few marks reach a file name. */
export function fileNameFor(dn: string, extension: string): string {
  const name = rdnLabel(dn)
    .value.replace(/[^\p{L}\p{N}._-]+/gu, '-')
    .replace(/^[.-]+|(?<![.-])[.-]+$/g, '');
  return `${[...name].slice(0, 50).join('') || 'export'}.${extension}`;
}

async function runExport(
  context: WindowContext,
  connectionId: string,
  queries: SearchQuery[],
  settings: ExportSettings,
): Promise<ExportOutcome | undefined> {
  const session = context.core.connections.session(connectionId);
  const base = queries.length === 1 ? queries[0]?.base : undefined;
  const output = await context.host.chooseOutput(fileNameFor(base ?? '', settings.format ?? 'ldif'));
  if (!output) return undefined;
  const title = `Exporting ${base === undefined ? countEntries(queries.length) : splitDn(base).rdn}`;
  return runJob(context, { title }, ({ signal, progress }) =>
    exportEntries(session, queries, output, {
      ...settings,
      signal,
      onProgress: progress,
      giveWay: givingWayOf(context).pause,
    }),
  );
}

export const exportHandlers: HandlersFor<typeof exportRequests> = {
  'export.run': ({ connectionId, spec, settings }, context) =>
    runExport(context, connectionId, toQueries(spec), settings),
  'export.search'({ connectionId, resultId, ownColumns, attributes, settings }, context) {
    const { spec } = resultsOf(context).require(resultId);
    return runExport(context, connectionId, toQueries(ownColumns ? spec : { ...spec, attributes }), settings);
  },
  'export.selection': ({ connectionId, dns, subtrees, attributes, settings }, context) =>
    runExport(
      context,
      connectionId,
      selectionQueries(dns, subtrees, attributes, context.core.connections.names(connectionId)),
      settings,
    ),
};
