import type { ConnectionKind, ConnectionSummary } from '../../../shared/ipc/connections';
import type { DnMatcher } from '../../../shared/model/dn-matcher';
import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { Emitter } from '../../../shared/model/emitter';
import { inputError } from '../../../shared/model/failure';
import type { Profile } from '../../../shared/model/profile';
import { changed, type ProfileChange } from '../../../shared/model/profile-change';
import { sameLink } from '../../../shared/model/server-urls';
import type { ProfileStore } from '../profiles/profiles';
import type { Dial } from '../routes/dial';
import { Session } from './session';

interface Known {
  profile: Profile;
  kind: ConnectionKind;
  /** Present if the connection is a saved one: the profile as this copy of Larch last read or wrote it. */
  stored?: Profile;
  session?: Session;
}

/** Every connection that the sidebar lists: saved or not, open or not. */
export class ConnectionRegistry extends Emitter<{ changed: ConnectionSummary[]; closed: string }> {
  private readonly known = new Map<string, Known>();
  /** Profiles that are being connected, which an answer of the user may change meanwhile. */
  private readonly opening = new Set<{ profile: Profile }>();

  constructor(private readonly profiles: ProfileStore) {
    super();
  }

  async loadSaved(): Promise<void> {
    for (const profile of await this.profiles.list())
      this.known.set(profile.id, { profile, kind: 'server', stored: profile });
  }

  list(): ConnectionSummary[] {
    return [...this.known.values()].map(({ session, stored, ...known }) => ({
      ...known,
      saved: stored !== undefined,
      id: known.profile.id,
      server: session?.info,
      dataRoots: session?.dialect.reads.dataRoots(session.info),
      link: session?.link?.status,
    }));
  }

  session(id: string): Session {
    const known = this.known.get(id);
    if (known?.session) return known.session;
    throw inputError(`${known?.profile.name ?? 'This connection'} is not connected.`, 'Connect it in the sidebar.');
  }

  /** Also for a connection that is not open. */
  names(id: string): DnMatcher {
    return this.known.get(id)?.session?.names ?? WITHOUT_SCHEMA;
  }

  /** For building a plan: it reads as the bind name even where browsing is anonymous. */
  writer(id: string): Session {
    return this.session(id).asWriter();
  }

  /** Connects, in place of any earlier session of this profile. Nothing changes if that fails. */
  async open(
    profile: Profile,
    dial: Dial,
    options: { kind?: ConnectionKind; signal?: AbortSignal } = {},
  ): Promise<Session> {
    const attempt = { profile };
    this.opening.add(attempt);
    const session = await Session.open(profile, dial, options.signal).finally(() => this.opening.delete(attempt));
    session.profile = attempt.profile;
    session.link?.on('changed', () => this.emit('changed', this.list()));
    const stored = this.known.get(profile.id)?.stored;
    this.disconnect(profile.id);
    this.known.set(profile.id, { profile: session.profile, kind: options.kind ?? 'server', stored, session });
    this.emit('changed', this.list());
    return session;
  }

  async save(profile: Profile): Promise<void> {
    await this.profiles.save(profile, this.known.get(profile.id)?.stored);
    const before = this.known.get(profile.id);
    if (before && !sameLink(before.profile, profile)) this.disconnect(profile.id);
    const session = before?.session;
    if (session) session.profile = profile;
    this.known.set(profile.id, { profile, kind: 'server', stored: profile, session });
    this.emit('changed', this.list());
  }

  /** Takes effect at once, and is stored if the connection is a saved one. */
  async change(id: string, change: ProfileChange): Promise<void> {
    const known = this.known.get(id);
    for (const holder of [...this.opening, known, known?.session]) {
      if (holder?.profile.id === id) holder.profile = changed(holder.profile, change);
    }
    this.emit('changed', this.list());
    if (!known?.stored) return;
    await this.profiles.change(id, change);
    known.stored = changed(known.stored, change);
  }

  disconnect(id: string): void {
    const known = this.known.get(id);
    if (!known?.session) return;
    known.session.close();
    known.session = undefined;
    this.emit('closed', id);
    this.emit('changed', this.list());
  }

  async remove(id: string): Promise<void> {
    if (this.known.get(id)?.stored) await this.profiles.remove(id);
    this.disconnect(id);
    this.known.delete(id);
    this.emit('changed', this.list());
  }

  disconnectAll(): void {
    for (const id of this.known.keys()) this.disconnect(id);
  }
}
