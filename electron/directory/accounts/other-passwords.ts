import { mapPipelined } from '../../../shared/model/batches';
import { toBytes } from '../../../shared/model/bytes';
import type { Entry, SerializedEntry } from '../../../shared/model/entry';
import { type Failure, inputError, unlessRefused } from '../../../shared/model/failure';
import { modification, writtenBy } from '../../../shared/model/modification';
import type { Session } from '../../connections/sessions/session';
import type { AccountChange } from '../../dialects/interface/accounts';
import type { ChangePlan } from '../apply/plan';
import { readEntry } from '../entries/read-entry';
import { unwritableAmong } from './own-account';

// What an entry holds of its password beside userPassword: hashes for other systems, and the date of the change.

/** Of a plan that writes many passwords, this many entries are looked at. */
const MOST_ASKED = 20;

const readHolder = (session: Session, dn: string): Promise<SerializedEntry | undefined> =>
  readEntry(session, dn, session.dialect.passwords.others.attributes).catch(unlessRefused);

function staying({ dialect }: Session, entry: SerializedEntry): string | false {
  const names = dialect.passwords.others.staying(entry);
  return (
    names.length > 0 &&
    `Larch cannot set ${names.join(', ')}. Unless the server does, the old password stays in force there.`
  );
}

/** Undefined if the entry cannot be read. */
export async function keepInStep(session: Session, dn: string, password: string): Promise<AccountChange | undefined> {
  const entry = await readHolder(session, dn);
  if (!entry) return undefined;
  const values = await session.dialect.passwords.others.inStep(entry, password);
  const barred = await unwritableAmong(session, dn, Object.keys(values));
  // The date would say that the hash is new.
  if (barred.includes('sambaNTPassword')) delete values.sambaPwdLastSet;
  return {
    modifications: Object.entries(values)
      .filter(([name]) => !barred.includes(name))
      .map(([name, texts]) => modification('replace', name, texts.map(toBytes))),
    warnings: [
      barred.length > 0 &&
        `You may not change ${barred.join(', ')}. Unless the server updates that itself, it stays as it is for the old password.`,
      staying(session, entry),
    ],
  };
}

async function namesOutOfStep(session: Session, dn: string): Promise<string[]> {
  const entry = await readHolder(session, dn);
  if (!entry) return [];
  const { inStep, staying } = session.dialect.passwords.others;
  const values = Object.entries(await inStep(entry, 'any'));
  return [...values.filter(([, texts]) => texts.length > 0).map(([name]) => name), ...staying(entry)];
}

/** For an account that may read its own entry only once it has changed its password. */
export async function foundOutOfStep(session: Session, dn: string): Promise<Failure | undefined> {
  const names = await namesOutOfStep(session, dn);
  if (names.length === 0) return undefined;
  const message = `The password is set. The entry could not be read before, so Larch did not update ${names.join(', ')}.`;
  return inputError(message, 'Unless the server does that itself, set the password once more.').failure;
}

/** What was typed into the form is left alone. */
export async function fillInStep({ dialect }: Session, entry: Entry, password: string): Promise<void> {
  const values = await dialect.passwords.others.inStep(entry.serialize(), password);
  for (const [name, texts] of Object.entries(values))
    if (texts.length > 0 && !entry.get(name)) entry.set(name, texts.map(toBytes));
}

/** For a password that is written as a plain value: in the editor, or by an import. */
export async function outOfStepWarnings(
  session: Session,
  { records, undoes, setsPassword }: ChangePlan,
): Promise<string[]> {
  if (undoes || setsPassword) return [];
  const written = records
    .filter(({ type }) => type === 'modify')
    .map((record) => ({ dn: record.dn, names: writtenBy(record).map(({ description }) => description.toLowerCase()) }))
    .filter(({ names }) => names.includes('userpassword'));
  const found = await mapPipelined(written.slice(0, MOST_ASKED), async ({ dn, names }) =>
    (await namesOutOfStep(session, dn)).filter((name) => !names.includes(name.toLowerCase())),
  );
  const names = [...new Set(found.flat())];
  if (names.length === 0) return [];
  return [
    `This changes userPassword and leaves ${names.join(', ')} unchanged. The Password button keeps in step what it can.`,
  ];
}
