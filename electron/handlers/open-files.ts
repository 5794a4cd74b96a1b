import { randomUUID } from 'node:crypto';
import type { FileSummary } from '../../shared/ipc/files';
import { Emitter } from '../../shared/model/emitter';
import { inputError } from '../../shared/model/failure';
import { type Profile, profileShape } from '../../shared/model/profile';
import { type FileSource, OpenFile } from '../connections/routes/open-file';
import type { LoadOptions } from '../embedded/document';
import type { Input } from '../storage/input';
import { Handles, lazyState } from './context';
import type { Core } from './core';
import { throttle } from './throttle';

const ANNOUNCE_INTERVAL_MS = 50;

/** Never dialled. History tells directories apart by URL, so each reading of a file has its own. */
export const embeddedUrl = (connectionId: string): string => `ldap://${connectionId}.invalid`;

function profileOf(id: string, { name, demoDn }: FileSource): Profile {
  return profileShape.parse({ id, name, url: embeddedUrl(id), label: demoDn && { text: 'DEMO', colour: 'purple' } });
}

/** The LDIF files and the demo that are open. Each is a connection to an embedded directory. */
class OpenFiles extends Emitter<{ changed: FileSummary[] }> {
  readonly files = new Handles<OpenFile>('file');
  private toldRoots = '';
  private readonly announce = throttle(() => this.tellChange(), ANNOUNCE_INTERVAL_MS);

  constructor(private readonly core: Core) {
    super();
  }

  list(): FileSummary[] {
    return [...this.files].map(([id, file]) => file.summary(id));
  }

  /** Takes over the input, and closes it. */
  async open(input: Input, options?: LoadOptions): Promise<void> {
    const { name, path } = input;
    try {
      if (path && this.list().some((file) => file.path === path)) {
        throw inputError(`${name} is open already.`, 'To read it again, choose Reload in its menu.');
      }
      await this.connect({ name, path, input: path ? undefined : input }, options);
    } catch (error) {
      await input.close();
      throw error;
    }
    if (path) await input.close();
  }

  async openDemo(): Promise<void> {
    const { demoInput, DEMO_DN } = await import('../embedded/demo/demo');
    const [open] = [...this.files].find(([, { source }]) => source.demoDn) ?? [];
    if (open) throw inputError('The demo is open already.', 'To start afresh, choose Reset in its menu.');
    await this.connect({ name: 'Northlight Instruments', input: demoInput(), demoDn: DEMO_DN });
  }

  /** Gives a new connection, since history and open entries belong to the old content. */
  async reload(id: string, readValueFiles: boolean, options?: LoadOptions): Promise<void> {
    const file = this.files.require(id);
    const agreedPaths = new Set([
      ...(file.source.agreedPaths ?? []),
      ...(readValueFiles ? file.report().valuePaths : []),
    ]);
    await this.connect({ ...file.source, agreedPaths }, options);
    await this.drop(id);
  }

  async close(id: string): Promise<void> {
    const { input } = this.files.require(id).source;
    await this.drop(id);
    await input?.close();
  }

  /** After a save under another name. */
  followName(id: string): Promise<void> {
    return this.core.connections.change(id, { name: this.files.require(id).source.name });
  }

  private tellChange(): void {
    const { connections } = this.core;
    const roots = JSON.stringify([...this.files.values()].map((file) => file.roots));
    if (roots !== this.toldRoots) connections.emit('changed', connections.list());
    this.toldRoots = roots;
    this.emit('changed', this.list());
  }

  private async drop(id: string): Promise<void> {
    this.files.delete(id);
    await this.core.connections.remove(id);
    this.emit('changed', this.list());
  }

  private async connect(source: FileSource, options?: LoadOptions): Promise<void> {
    const id = randomUUID();
    const file = await OpenFile.read(source, this.announce, options);
    const kind = source.demoDn ? 'demo' : 'file';
    const { info } = await this.core.connections.open(profileOf(id, source), file.dial, { kind });
    // Unlike a server's, a file's naming contexts come and go as its top entries are added, renamed and deleted.
    Object.defineProperties(info, {
      bases: { get: () => file.roots },
      defaultBase: { get: () => file.roots[0] ?? '' },
    });
    this.files.set(id, file);
    this.emit('changed', this.list());
  }
}

export const openFilesOf = lazyState((core: Core) => new OpenFiles(core));
