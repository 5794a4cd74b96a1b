import { parentDn } from '../../../shared/model/dn-path';
import type { SerializedEntry } from '../../../shared/model/entry';
import { inputError, LarchError } from '../../../shared/model/failure';
import { countEntries } from '../../../shared/model/wording';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { withoutServersOwn } from '../../dialects/any-family';
import { type PackedEntry, pack } from '../../directory/entries/packed-entry';
import { referralsAsEntries } from '../../directory/entries/read-entry';
import { runSearch, type SearchQuery } from '../../directory/search/run-search';
import type { Input } from '../../storage/input';
import { INCOMPLETE, NO_PASSWORDS } from '../formats/format';
import { problemsError, type ReadOptions, readRecords } from '../read-file';

/** `ref` is operational, and yet it is what a referral entry says. */
const isCompared = ({ operational, typeKey }: AttributeInfo): boolean => !operational || typeKey === 'ref';

export interface SideOptions extends ReadOptions {
  onEntry?(): void;
}

/** The entries on one side of a comparison, without what the server owns. */
export class Side {
  /** By DN key. */
  readonly entries = new Map<string, PackedEntry>();
  readonly notes: string[] = [];
  /** The DN at or below which every entry lies, if there is one. */
  base?: string;

  constructor(
    readonly isFile: boolean,
    private readonly schema: Schema,
  ) {}

  get lacksPasswords(): boolean {
    return this.notes.includes(NO_PASSWORDS);
  }

  /** False if the side has that entry already. */
  add({ dn, attributes }: SerializedEntry): boolean {
    const compared = withoutServersOwn(attributes, this.schema, { isKept: isCompared });
    const { size } = this.entries;
    return this.entries.set(this.schema.dnKey(dn), pack({ dn, attributes: compared })).size > size;
  }
}

/** Part of a side would make the rest look deleted, so a search that stops early fails. */
export async function serverSide(session: Session, query: SearchQuery, options: SideOptions): Promise<Side> {
  const side = new Side(false, options.schema);
  const onEntry = (entry: SerializedEntry): void => {
    side.add(entry);
    options.onEntry?.();
  };
  const attributes = query.attributes?.length ? query.attributes : ['*', 'ref'];
  const search = { signal: options.signal, controls: referralsAsEntries(session), onEntry };
  const { failure, count, references } = await runSearch(session.asWriter(), { ...query, attributes }, search);
  if (failure) {
    const lead = `Reading ${query.base} on ${session.profile.name} stopped after ${countEntries(count)}, so nothing was compared.`;
    throw new LarchError({ ...failure, message: `${lead} ${failure.message}` });
  }
  side.notes.push(...references.map((urls) => `Not compared: a reference to ${urls.join(' or ')}`));
  side.base = query.base;
  return side;
}

/** The entry that has no parent here, if there is just one. */
function onlyTop({ entries }: Side): PackedEntry | undefined {
  let top: PackedEntry | undefined;
  let lastFound: string | undefined;
  for (const [key, entry] of entries) {
    const parent = parentDn(key);
    if (key !== '' && (parent === lastFound || entries.has(parent))) lastFound = parent;
    else if (top) return undefined;
    else top = entry;
  }
  return top;
}

export async function fileSide(input: Pick<Input, 'name' | 'read'>, options: SideOptions): Promise<Side> {
  const side = new Side(true, options.schema);
  const { problems, notes } = await readRecords(input, options, (records) => {
    for (const { line, record } of records) {
      if (record.type !== 'add')
        throw inputError(`Line ${line} of ${input.name} is a change. Only entries can be compared.`);
      if (!side.add(record)) throw inputError(`Line ${line} of ${input.name} repeats the entry ${record.dn}.`);
      options.onEntry?.();
    }
  });
  if (problems.length > 0) throw problemsError(input.name, problems);
  const gap = notes.find((note) => note.startsWith(INCOMPLETE) || note.endsWith('entries may be missing.'));
  if (gap) throw inputError(`${input.name} is not complete, so what it lacks would look deleted. ${gap}`);
  side.notes.push(...notes);
  side.base = onlyTop(side)?.dn;
  return side;
}
