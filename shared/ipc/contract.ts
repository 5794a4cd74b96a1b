import type { z } from 'zod';
import type { Failure } from '../model/failure';
import { accountRequests } from './accounts';
import { type AppEvents, appRequests } from './app';
import { bulkEditRequests } from './bulk-edit';
import { childrenRequests } from './children';
import { compareRequests } from './compare';
import { type ConnectionEvents, connectionRequests } from './connections';
import { draftRequests } from './drafts';
import { entryRequests } from './entry';
import { exportRequests } from './export';
import { type FileEvents, fileRequests } from './files';
import { groupRequests } from './groups';
import { historyRequests } from './history';
import { importRequests } from './import';
import { logRequests } from './log';
import { operationRequests } from './operations';
import { type PlanEvents, planRequests } from './plan';
import type { ResultOfSpec } from './request';
import { type SearchEvents, searchRequests } from './search';
import { settingsRequests } from './settings';
import { type TreeEvents, treeRequests } from './tree';
import { workspaceRequests } from './workspace';

/** Everything the renderer can ask of main. The renderer imports only the types. */
export const requests = {
  ...accountRequests,
  ...appRequests,
  ...bulkEditRequests,
  ...childrenRequests,
  ...compareRequests,
  ...connectionRequests,
  ...draftRequests,
  ...entryRequests,
  ...exportRequests,
  ...importRequests,
  ...fileRequests,
  ...groupRequests,
  ...logRequests,
  ...operationRequests,
  ...historyRequests,
  ...planRequests,
  ...searchRequests,
  ...settingsRequests,
  ...treeRequests,
  ...workspaceRequests,
};

/** Everything main can tell the renderer unasked. */
export interface Events extends AppEvents, ConnectionEvents, FileEvents, PlanEvents, SearchEvents, TreeEvents {}

type Requests = typeof requests;
export type RequestName = keyof Requests;
export type ParamsOf<Name extends RequestName> = z.input<Requests[Name]['params']>;
export type ResultOf<Name extends RequestName> = ResultOfSpec<Requests[Name]>;

export type Reply<Result = unknown> = { ok: true; result: Result } | { ok: false; failure: Failure };

/** What a host gives the renderer. */
export interface Bridge {
  request(name: string, params: unknown): Promise<Reply>;
  onEvent(listener: (name: string, payload: unknown) => void): void;
  /** Electron only. Takes a `File`; its path goes to main, and never to the page. */
  offerDroppedFile?(file: object): Promise<void>;
}

/** A frame on the browser host's WebSocket, from main. */
export type ServerFrame = { id: number; reply: Reply } | { event: string; payload: unknown };
