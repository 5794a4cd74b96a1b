import path from 'node:path';
import type { importRequests } from '../../shared/ipc/import';
import { toBytes } from '../../shared/model/bytes';
import { inputError } from '../../shared/model/failure';
import { wholeText } from '../../shared/model/text-decoding';
import { formatSize, plural } from '../../shared/model/wording';
import type { PlanResult } from '../directory/apply/plan';
import { fileValueReader } from '../storage/file-values';
import { type Input, withInput } from '../storage/input';
import { EXTENSIONS } from '../transfer/formats/load-format';
import { type CheckedImport, checkImport, withPlan } from '../transfer/import/check';
import { reportOf, writeRejects } from '../transfer/import/report';
import { writeUndo } from '../transfer/write-file';
import { type HandlersFor, Handles, lazyState, type WindowContext, whenClosed } from './context';
import { runJob } from './jobs';
import { offerPlan } from './plan';

const LISTED = 200;
const MAX_EDITED_BYTES = 5 * 1024 ** 2;

interface OpenImport {
  connectionId: string;
  input: Input;
  /** It comes from the LDIF editor. */
  typed?: boolean;
  /** Paths of `:<` values that the user has seen and agreed to. */
  agreed: Set<string>;
  checking?: AbortController;
  checked?: CheckedImport;
  applied?: [CheckedImport, PlanResult];
}

const importsOf = lazyState((context: WindowContext) => {
  const imports = new Handles<OpenImport>('import');
  whenClosed(context, () => imports.forEach(close));
  return imports;
});

function close({ checking, input }: OpenImport): void {
  checking?.abort();
  input.close().catch(() => undefined);
}

function textInput(text: string): Input {
  const bytes = toBytes(text);
  return {
    name: 'LDIF',
    size: bytes.length,
    async *read() {
      yield bytes;
    },
    close: async () => undefined,
  };
}

async function textOf(input: Input): Promise<string> {
  if (input.size > MAX_EDITED_BYTES)
    throw inputError(`The editor takes files of up to ${formatSize(MAX_EDITED_BYTES)}.`, 'Import this one instead.');
  return wholeText(input.read());
}

function appliedOf(context: WindowContext, importId: string): [CheckedImport, PlanResult] {
  const { applied } = importsOf(context).require(importId);
  if (!applied) throw inputError('This import has not been applied.');
  return applied;
}

export const importHandlers: HandlersFor<typeof importRequests> = {
  async 'import.choose'({ connectionId }, context) {
    const input = await context.host.chooseInput({ extensions: [...EXTENSIONS, 'txt'] });
    return input && { importId: importsOf(context).add({ connectionId, input, agreed: new Set() }), name: input.name };
  },
  async 'import.readText'(_, { host }) {
    const input = await host.chooseInput({ extensions: ['ldif', 'ldf', 'txt'] });
    return input && withInput(input, textOf);
  },
  'import.text': ({ connectionId, text }, context) => ({
    importId: importsOf(context).add({ connectionId, input: textInput(text), typed: true, agreed: new Set() }),
  }),
  async 'import.check'({ importId, settings, readFiles }, context) {
    const open = importsOf(context).require(importId);
    const { connectionId, input, agreed, typed } = open;
    const session = context.core.connections.writer(connectionId);
    if (readFiles) for (const file of open.checked?.preview.unreadFiles ?? []) agreed.add(file);
    open.checking?.abort();
    const checking = new AbortController();
    Object.assign(open, { checking, checked: undefined });
    const checked = await runJob(context, { title: `Checking ${input.name}` }, ({ signal, progress }) =>
      checkImport(session, input, {
        ...settings,
        format: typed ? 'ldif' : undefined,
        readFile: fileValueReader(agreed, input.path),
        signal: AbortSignal.any([signal, checking.signal]),
        onProgress: progress,
      }),
    );
    checking.signal.throwIfAborted();
    open.checked = checked;
    return { ...checked.preview, problems: checked.preview.problems.slice(0, LISTED) };
  },
  'import.review'({ importId }, context) {
    const open = importsOf(context).require(importId);
    const { checked, typed } = open;
    if (!checked || checked.preview.blocked) throw inputError('The file has not passed its check.', 'Check it again.');
    const { problemCount, notes } = checked.preview;
    const doubts =
      problemCount > 0 ? [`The check found ${plural(problemCount, 'problem')} that the server may refuse.`] : [];
    const plan = { ...checked.plan, warnings: [...doubts, ...notes], ...(typed && { title: 'Run LDIF' }) };
    let sent = checked;
    return offerPlan(context, open.connectionId, plan, {
      onMended(mended) {
        sent = withPlan(checked, mended);
      },
      onResult: (result) => Object.assign(open, { checked: undefined, applied: [sent, result] }),
    });
  },
  'import.report'({ importId }, context) {
    const report = reportOf(...appliedOf(context, importId));
    return { ...report, failures: report.failures.slice(0, LISTED) };
  },
  async 'import.save'({ importId, what }, context) {
    const [checked, result] = appliedOf(context, importId);
    const output = await context.host.chooseOutput(
      `${path.parse(importsOf(context).require(importId).input.name).name}.${what}.ldif`,
    );
    return output && (what === 'undo' ? writeUndo(output, result) : writeRejects(output, checked, result));
  },
  'import.close'({ importId }, context) {
    const open = importsOf(context).get(importId);
    if (open) close(open);
    importsOf(context).delete(importId);
  },
};
