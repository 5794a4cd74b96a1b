import path from 'node:path';
import { type Command, Option } from 'commander';
import type { ImportPreview } from '../../shared/ipc/import';
import { cancelledError, describeFailure, inputError } from '../../shared/model/failure';
import { importSummary } from '../../shared/model/import-summary';
import { formatCount, plural } from '../../shared/model/wording';
import type { Session } from '../connections/sessions/session';
import { applyPlan } from '../directory/apply/apply-plan';
import { type Impact, learnImpact } from '../directory/apply/impact';
import { History } from '../directory/history/history';
import { requireClearWay } from '../directory/obstacles/refusal';
import { withLinksMended } from '../directory/plans/broken-links';
import { fileOutput } from '../storage/file-output';
import { larchHome } from '../storage/home';
import { fileInput, type Input, withInput } from '../storage/input';
import type { Output } from '../storage/output';
import { type CheckedImport, checkImport, withPlan } from '../transfer/import/check';
import { reportOf, writeRejects } from '../transfer/import/report';
import { describeProblem } from '../transfer/read-file';
import { writeUndo } from '../transfer/write-file';
import { type ConnectionFlags, withConnectionOptions, withSession } from './connection-options';
import { type InputFlags, inputSettings, withInputOptions } from './file-options';
import { tellImpact } from './tell-impact';
import { exitCode, interruption, progressLine, tell } from './terminal';
import { undoFileOutput } from './undo-file';

interface ImportFlags extends ConnectionFlags, InputFlags {
  dryRun?: boolean;
  continue?: boolean;
  update?: boolean;
  skipExisting?: boolean;
  removeMissing?: boolean;
  mendLinks?: boolean;
  undoFile?: string;
  rejects?: string;
}

function showPreview({ notes, problems, blocked, counts }: ImportPreview, dryRun = false): void {
  for (const note of notes) tell(note);
  // What the server is only expected to refuse, it will report itself.
  if (blocked || dryRun) for (const problem of problems) tell(describeProblem(problem));
  if (blocked) throw inputError(`The file has ${plural(problems.length, 'problem')}, so nothing was written.`);
  tell(`${importSummary(counts)}.`);
}

async function apply(
  session: Session,
  checked: CheckedImport,
  impact: Impact,
  flags: ImportFlags,
  signal: AbortSignal,
): Promise<void> {
  const progress = progressLine();
  const { plan } = checked;
  let done = 0;
  let undo: Output | undefined;
  let rejects: Output | undefined;
  try {
    // Opened first, so that a path that cannot be written stops the import before it starts.
    undo = flags.undoFile ? await undoFileOutput(flags.undoFile) : undefined;
    rejects = flags.rejects ? await fileOutput(flags.rejects) : undefined;
    const result = await applyPlan(session, plan, {
      history: plan.records.length > 0 ? new History({ home: larchHome(), notify: tell }) : undefined,
      impact,
      signal,
      continueOnError: flags.continue,
      onApplied: () => {
        done++;
        progress.show(() => `${formatCount(done)} of ${formatCount(plan.records.length)}`);
      },
    }).finally(progress.clear);
    const { failures, summary, rejected } = reportOf(checked, result);
    for (const { line, dn, failure } of failures)
      tell(describeProblem({ line, dn, message: describeFailure(failure) }));
    for (const line of summary) tell(line);
    // One file that cannot be written does not cost the other.
    const [undone, rest] = await Promise.allSettled([
      undo && writeUndo(undo, result),
      rejects && writeRejects(rejects, checked, result),
    ]);
    if (undone.status === 'fulfilled' && undone.value && (rejected === 0 || result.inverse.length > 0))
      tell(`To undo, import ${undone.value}.`);
    if (undone.status === 'rejected' && result.historyId) tell('There is no undo file. Undo this import in History.');
    if (rest.status === 'fulfilled' && rest.value && rejected > 0) tell(`What was not applied is in ${rest.value}.`);
    for (const written of [undone, rest]) if (written.status === 'rejected') throw written.reason;
    if (rejected > 0) process.exitCode = exitCode(failures[0]?.failure ?? cancelledError().failure);
  } catch (error) {
    await Promise.all([undo?.discard(), rejects?.discard()]);
    throw error;
  }
}

async function runImport(input: Input, session: Session, flags: ImportFlags): Promise<void> {
  const { undoFile, rejects } = flags;
  if (undoFile && rejects && path.resolve(undoFile) === path.resolve(rejects) && !undoFile.startsWith('/dev/'))
    throw inputError('--undo-file and --rejects name the same file.', 'Give each its own.');
  const progress = progressLine();
  const signal = interruption();
  let checked = await checkImport(session.asWriter(), input, {
    ...inputSettings(flags, input),
    existing: flags.update ? 'update' : flags.skipExisting ? 'skip' : 'fail',
    removeMissing: flags.removeMissing,
    showsNoPreview: !flags.dryRun,
    goesOn: flags.continue,
    signal,
    onProgress: (done) => progress.show(() => `Checking: ${formatCount(done)}`),
  }).finally(progress.clear);
  showPreview(checked.preview, flags.dryRun);
  let impact = await learnImpact(session, checked.plan, signal);
  if (flags.mendLinks) {
    const { warnings = [], ...mended } = await withLinksMended(session, { ...checked.plan, warnings: [] }, impact);
    for (const warning of warnings) tell(warning);
    checked = withPlan(checked, mended);
    impact = await learnImpact(session, checked.plan, signal);
  }
  if (!flags.dryRun && !flags.continue) requireClearWay(checked.plan, 'With -c, Larch applies the other records.');
  await tellImpact(session, checked.plan, impact, flags);
  if (!flags.dryRun) return apply(session, checked, impact, flags, signal);
  tell('Nothing was written.');
  process.exitCode = checked.preview.problems[0]?.code;
}

export function addImportCommand(program: Command): void {
  withInputOptions(withConnectionOptions(program.command('import')))
    .description('apply the entries or changes of an LDIF, CSV, XLSX, JSON or DSML file')
    .argument('<file>', 'the file, or - for standard input')
    .option('-n, --dry-run', 'check the file and say what would be done')
    .option('-c, --continue', 'go on after a record that the server refuses')
    .option('--update', "give entries that exist the file's values")
    .addOption(
      new Option('--remove-missing', "update, and remove the attributes that the file's entries lack").implies({
        update: true,
      }),
    )
    .addOption(new Option('--skip-existing', 'leave entries that exist as they are').conflicts('update'))
    .option('--mend-links', 'also remove or update the values that name deleted or renamed entries')
    .option('--undo-file <file>', 'write LDIF that restores the state before')
    .option('--rejects <file>', 'write the records that were not applied, as LDIF')
    .action(async (file: string, flags: ImportFlags) =>
      withInput(await fileInput(file), (input) => withSession(flags, (session) => runImport(input, session, flags))),
    );
}
