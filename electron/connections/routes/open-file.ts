import { stat } from 'node:fs/promises';
import path from 'node:path';
import type { FileReport, FileSummary } from '../../../shared/ipc/files';
import { inputError } from '../../../shared/model/failure';
import { plural } from '../../../shared/model/wording';
import { type LdifDocument, type LoadOptions, loadDocument } from '../../embedded/document';
import { commentsAtStake, documentChunks } from '../../embedded/document-writer';
import { connectInProcess } from '../../embedded/server/transports';
import { fileValueReader, pathOfFileUrl } from '../../storage/file-values';
import { fileInput, type Input, withInput } from '../../storage/input';
import type { Output } from '../../storage/output';
import { writeWhole } from '../../storage/output';
import type { Dial } from './dial';

const REPORTED_PROBLEMS = 200;

/** What to read: a file by its path, or an input that stays open, which is an upload or the demo. */
export interface FileSource {
  name: string;
  path?: string;
  input?: Input;
  demoDn?: string;
  /** The files that `:<` values may read. */
  agreedPaths?: ReadonlySet<string>;
}

/** Differs once the file has been written, replaced or removed. */
async function stampOf(file?: string): Promise<string | undefined> {
  const status = file === undefined ? undefined : await stat(file, { bigint: true }).catch(() => undefined);
  return status && `${status.ino} ${status.size} ${status.mtimeNs}`;
}

/** One reading of an LDIF file, and the changes made to it since. */
export class OpenFile {
  private unsaved = false;
  private saving?: Promise<unknown>;
  /** What an earlier save has already cost. */
  private given = { comments: 0, changeRecords: 0 };

  private constructor(
    readonly source: FileSource,
    private readonly document: LdifDocument,
    private stamp: string | undefined,
    private readonly onChange: () => void,
  ) {
    document.directory.on('changed', () => {
      this.unsaved = true;
      onChange();
    });
  }

  static async read(source: FileSource, onChange: () => void, options: LoadOptions = {}): Promise<OpenFile> {
    const stamp = await stampOf(source.path);
    const readFile = fileValueReader(source.agreedPaths ?? new Set(), source.path);
    const load = (input: Input): Promise<LdifDocument> => loadDocument(input.read(), { ...options, readFile });
    const document = await (source.input ? load(source.input) : withInput(await fileInput(source.path ?? ''), load));
    const [problem] = document.problems;
    if (problem && document.directory.size === 0 && document.fileUrls.length === 0) {
      const onlyChanges = document.segments.some(({ change }) => change);
      throw inputError(
        `${source.name} holds no entries. ${onlyChanges ? 'It is a list of changes.' : problem.message}`,
        onlyChanges ? 'Import it into a directory to apply them.' : undefined,
      );
    }
    return new OpenFile(source, document, stamp, onChange);
  }

  /** While the file is being written, requests wait, so that it holds one state. */
  readonly dial: Dial = async () => connectInProcess(this.document.directory, { hold: () => this.saving });

  get roots(): string[] {
    return [...this.document.directory.roots].map(({ dn }) => dn);
  }

  summary(connectionId: string): FileSummary {
    const { source, document, unsaved } = this;
    return {
      connectionId,
      name: source.name,
      path: source.path,
      demoDn: source.demoDn,
      entries: document.directory.size,
      unsaved,
      leftOut: document.problems.length,
      noteCount: this.notes().length,
    };
  }

  report(): FileReport {
    const { problems, fileUrls } = this.document;
    return {
      notes: this.notes(),
      problems: problems.slice(0, REPORTED_PROBLEMS).map(({ message }) => message),
      valuePaths: [...new Set(fileUrls.map((url) => pathOfFileUrl(url, this.source.path)))],
    };
  }

  /** What saving would lose. */
  async warnings(inPlace: boolean): Promise<string[]> {
    const comments = commentsAtStake(this.document) - this.given.comments;
    const changeRecords = this.document.appliedChanges - this.given.changeRecords;
    const stamp = inPlace ? await stampOf(this.source.path) : undefined;
    return [
      stamp &&
        stamp !== this.stamp &&
        'The file has changed on disk since Larch read it. Saving replaces those changes.',
      comments > 0 && `${plural(comments, 'comment')} inside changed or deleted records will be lost.`,
      changeRecords > 0 && `${plural(changeRecords, 'change record')} will be merged into the entries.`,
    ].filter((warning) => typeof warning === 'string');
  }

  /** Gives the name under which it was kept. From now on that is the file, if it is one on this machine. */
  async save(output: Output): Promise<string> {
    while (this.saving) await this.saving;
    const written = this.write(output);
    this.saving = written.catch(() => undefined).then(() => (this.saving = undefined));
    return written;
  }

  private async write(output: Output): Promise<string> {
    const savedAs = await writeWhole(output, async () => {
      for (const chunk of documentChunks(this.document)) await output.write(chunk);
    });
    // A copy of the demo is a file of its own.
    if (!this.source.demoDn) await this.adopt(savedAs);
    return savedAs;
  }

  private async adopt(savedAs: string): Promise<void> {
    if (path.isAbsolute(savedAs)) {
      await this.source.input?.close();
      Object.assign(this.source, { path: savedAs, name: path.basename(savedAs), input: undefined });
      this.stamp = await stampOf(savedAs);
    } else if (this.source.path) {
      // A download is a copy: the file itself still lacks the changes.
      return;
    }
    this.given = { comments: commentsAtStake(this.document), changeRecords: this.document.appliedChanges };
    this.unsaved = false;
    this.onChange();
  }

  private notes(): string[] {
    const { notices, appliedChanges } = this.document;
    const applied = `The entries are shown as they are after the file's ${plural(appliedChanges, 'change record')}.`;
    return [...notices.slice(0, REPORTED_PROBLEMS), ...(appliedChanges > 0 ? [applied] : [])];
  }
}
