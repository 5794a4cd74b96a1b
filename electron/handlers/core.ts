import type { Events } from '../../shared/ipc/contract';
import { Emitter } from '../../shared/model/emitter';
import { describeFailure, toFailure } from '../../shared/model/failure';
import { ProfileStore } from '../connections/profiles/profiles';
import { ConnectionRegistry } from '../connections/sessions/registry';
import { History } from '../directory/history/history';
import type { Storage } from '../storage/stored-file';

interface CoreEvents {
  notice: string;
  directoryChanged: Events['directory.changed'];
  schemaChanged: Events['schema.changed'];
  historyChanged: Events['history.changed'];
}

/** What all windows of one running Larch share. */
export class Core extends Emitter<CoreEvents> {
  readonly storage: Storage;
  readonly profiles: ProfileStore;
  readonly connections: ConnectionRegistry;
  readonly history: History;
  private untold: string[] = [];

  private constructor(home: string) {
    super();
    this.storage = { home, notify: (message) => this.notify(message) };
    this.history = new History(this.storage);
    this.profiles = new ProfileStore(this.storage);
    this.connections = new ConnectionRegistry(this.profiles);
  }

  static async start(home: string): Promise<Core> {
    const core = new Core(home);
    await core.connections.loadSaved().catch((error) => core.notify(describeFailure(toFailure(error))));
    return core;
  }

  notify(message: string): void {
    if (!this.emit('notice', message)) this.untold.push(message);
  }

  takeUntoldNotices(): string[] {
    return this.untold.splice(0);
  }

  stop(): void {
    this.connections.disconnectAll();
  }
}
