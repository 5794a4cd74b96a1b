import { setMaxListeners } from 'node:events';
import { type Reply, type RequestName, requests } from '../../shared/ipc/contract';
import { inputError, toFailure } from '../../shared/model/failure';
import { accountHandlers } from './accounts';
import { appHandlers } from './app';
import { bulkEditHandlers } from './bulk-edit';
import { childrenHandlers } from './children';
import { compareHandlers } from './compare';
import { connectionHandlers } from './connections';
import type { HandlersFor, Host, WindowContext } from './context';
import type { Core } from './core';
import { draftHandlers } from './drafts';
import { entryHandlers } from './entry';
import { exportHandlers } from './export';
import { fileHandlers } from './files';
import { givingWayOf } from './giving-way';
import { groupHandlers } from './groups';
import { historyHandlers } from './history';
import { importHandlers } from './import';
import { logHandlers } from './log';
import { operationHandlers } from './operations';
import { planHandlers } from './plan';
import { searchHandlers } from './search';
import { settingsHandlers } from './settings';
import { treeHandlers } from './tree';
import { workspaceHandlers } from './workspace';

const handlers: HandlersFor<typeof requests> = {
  ...accountHandlers,
  ...appHandlers,
  ...bulkEditHandlers,
  ...childrenHandlers,
  ...compareHandlers,
  ...connectionHandlers,
  ...draftHandlers,
  ...entryHandlers,
  ...exportHandlers,
  ...importHandlers,
  ...fileHandlers,
  ...groupHandlers,
  ...logHandlers,
  ...operationHandlers,
  ...historyHandlers,
  ...planHandlers,
  ...searchHandlers,
  ...settingsHandlers,
  ...treeHandlers,
  ...workspaceHandlers,
};

export interface WindowHandle {
  /** Takes whatever the renderer sent, and never throws. */
  request(name: unknown, params: unknown): Promise<Reply>;
  close(): void;
}

function dispatch(context: WindowContext, name: unknown, params: unknown): unknown {
  if (typeof name !== 'string' || !Object.hasOwn(requests, name)) throw inputError('Unknown request.');
  const parsed = requests[name as RequestName].params.safeParse(params);
  if (!parsed.success) {
    const problems = parsed.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
    throw inputError(`Malformed ${name} request (${problems.slice(0, 3).join('; ')}).`);
  }
  return handlers[name as RequestName](parsed.data as never, context);
}

/** A host calls this for each page that it loads. */
export function attachWindow(core: Core, host: Host): WindowHandle {
  const lifetime = new AbortController();
  setMaxListeners(0, lifetime.signal);
  const context: WindowContext = { core, host, closed: lifetime.signal };
  return {
    async request(name, params) {
      // The log asks again and again by itself.
      if (name !== 'log.rows') givingWayOf(context).ask();
      try {
        return { ok: true, result: await dispatch(context, name, params) };
      } catch (error) {
        return { ok: false, failure: toFailure(error) };
      }
    },
    close: () => lifetime.abort(),
  };
}
