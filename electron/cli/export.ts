import { type Command, Option } from 'commander';
import { ALIAS_MODES, SCOPES } from '../../shared/model/choices';
import { describeFailure } from '../../shared/model/failure';
import { parseFilter } from '../../shared/model/filter-parser';
import { parseLdapUrl, type Scope } from '../../shared/model/ldap-url';
import { countEntries } from '../../shared/model/wording';
import type { SearchQuery } from '../directory/search/run-search';
import { exportEntries } from '../transfer/export';
import { type ConnectionFlags, wholeNumber, withConnectionOptions, withSession } from './connection-options';
import { type OutputFlags, openOutput, outputSettings, withOutputOptions } from './file-options';
import { exitCode, interruption, progressLine, tell } from './terminal';

const ENTRIES_BETWEEN_REPORTS = 50;

interface ExportFlags extends ConnectionFlags, OutputFlags {
  scope?: Scope;
  sizeLimit?: number;
  timeLimit?: number;
  deref?: SearchQuery['derefAliases'];
  operational?: boolean;
}

function queryFrom(words: string[], flags: ExportFlags): Omit<SearchQuery, 'base'> {
  const url = flags.url ? parseLdapUrl(flags.url) : undefined;
  // As with ldapsearch, a first word that cannot be a filter is an attribute.
  const hasFilter = /[=(]/.test(words[0] ?? '');
  const filter = hasFilter ? words[0] : url?.filter;
  const attributes = words.slice(hasFilter ? 1 : 0);
  return {
    scope: flags.scope ?? url?.scope ?? 'sub',
    filter: filter === undefined ? undefined : parseFilter(filter),
    attributes: attributes.length ? attributes : url?.attributes,
    sizeLimit: flags.sizeLimit,
    timeLimit: flags.timeLimit,
    derefAliases: flags.deref,
  };
}

async function runExport(words: string[], flags: ExportFlags): Promise<void> {
  const query = queryFrom(words, flags);
  const progress = progressLine();
  const { count, failure, references, savedAs, warning } = await withSession(flags, async (session) => {
    const signal = interruption();
    const onProgress = (done: number): void => {
      if (done % ENTRIES_BETWEEN_REPORTS === 0) progress.show(countEntries(done));
    };
    const base = flags.base ?? session.info.defaultBase;
    const options = { ...outputSettings(flags, base), operational: flags.operational, signal, onProgress };
    return exportEntries(session, [{ ...query, base }], await openOutput(flags.output), options).finally(
      progress.clear,
    );
  });
  for (const urls of references) tell(`Not followed: a reference to ${urls.join(' or ')}`);
  if (warning) tell(warning);
  if (!failure) return tell(`Exported ${countEntries(count)} to ${savedAs}.`);
  tell(`Incomplete: only ${countEntries(count)} went to ${savedAs}. ${describeFailure(failure)}`);
  process.exitCode = exitCode(failure);
}

export function addExportCommand(program: Command): void {
  withOutputOptions(withConnectionOptions(program.command('export')))
    .description('search, and write what is found')
    .usage('[options] [filter [attribute...]]')
    .argument('[words...]', 'a filter, then the attributes to write')
    .addOption(new Option('-s, --scope <scope>', 'default: sub').choices(SCOPES))
    .option('-z, --size-limit <entries>', 'stop after this many entries', wholeNumber)
    .option('-l, --time-limit <seconds>', 'stop after this long', wholeNumber)
    .addOption(new Option('-a, --deref <when>', 'follow aliases; default: never').choices(ALIAS_MODES))
    .option('--operational', 'also write the attributes that the server keeps')
    .action(runExport);
}
