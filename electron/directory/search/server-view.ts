import type { Session } from '../../connections/sessions/session';
import type { Server } from '../../dialects/interface/server';
import { contextOf } from '../entries/naming-context';
import { readEntryIfPresent } from '../entries/read-entry';
import { collectEntries } from './collect-entries';

const views = new WeakMap<Session, Server>();

/** A session as its dialect may use it. */
export function serverOf(session: Session): Server {
  const view: Server = views.get(session) ?? {
    info: session.info,
    contextOf: (dn) => contextOf(session, dn),
    read: (dn, attributes) => readEntryIfPresent(session, dn, attributes),
    search: (query, signal) => collectEntries(session, query, signal),
  };
  views.set(session, view);
  return view;
}
