import { z } from 'zod';
import type { SerializedAttribute } from '../model/entry';
import type { LinkStatus, Question, ServerTest } from '../model/link';
import { type Profile, profileShape } from '../model/profile';
import { profileChangeShape } from '../model/profile-change';
import type { ServerInfo } from '../model/server-info';
import type { RoleHints } from '../schema/role';
import type { SchemaSource } from '../schema/schema-source';
import { type EntryRef, entryRefShape, idShape, noParams, returning } from './request';

export type ConnectionKind = 'server' | 'file' | 'demo';

export interface ConnectionSummary {
  id: string;
  kind: ConnectionKind;
  profile: Profile;
  saved: boolean;
  /** Present while the connection is open. */
  server?: ServerInfo;
  /** The suffixes in which a search of the whole connection looks. Present while it is open. */
  dataRoots?: string[];
  /** Present while a connection to a server is open. */
  link?: LinkStatus;
}

export interface OpenQuestion {
  id: string;
  connectionId: string;
  /** Of the connection. */
  name: string;
  question: Question;
}

export interface ChosenCertificate {
  id: string;
  fileName: string;
  /** What a second file has to give. */
  missing?: 'certificate' | 'key';
}

const connectionId = z.object({ connectionId: idShape });

/** Without a password, the keychain's is taken, or the user is asked. */
const withPassword = z.object({ profile: profileShape, password: z.string().optional() });
const answerShape = z.object({ secret: z.string(), keep: z.boolean(), anonymous: z.boolean() }).partial();

/** Each gives undefined if the user picks no file. */
export const connectionFileRequests = {
  'connections.chooseAuthorities': returning<Profile['authorities']>()(noParams),
  'connections.chooseClientCertificate': returning<ChosenCertificate | undefined>()(
    z.object({ completing: idShape.optional() }),
  ),
  'connections.export': returning<{ count: number; savedAs: string } | undefined>()(noParams),
  'connections.import': returning<{ count: number; notes: string[] } | undefined>()(noParams),
};

export const connectionRequests = {
  ...connectionFileRequests,
  'connections.list': returning<ConnectionSummary[]>()(noParams),
  'connections.open': returning()(withPassword),
  'connections.test': returning<ServerTest[]>()(withPassword),
  'connections.cancelOpen': returning()(connectionId),
  /** The password goes to the keychain if the profile says so. */
  'connections.save': returning()(withPassword),
  'connections.change': returning()(connectionId.extend({ change: profileChangeShape })),
  'connections.hasKeychain': returning<boolean>()(noParams),
  'connections.watchQuestions': returning()(noParams),
  /** No answer means no. */
  'connections.answer': returning()(z.object({ id: idShape, answer: answerShape.optional() })),
  'connections.rootDse': returning<SerializedAttribute[]>()(connectionId),
  /** Opens the server that a referral names as a connection of its own. */
  'connections.openReferral': returning<EntryRef | undefined>()(entryRefShape.extend({ url: z.string() })),
  'connections.disconnect': returning()(connectionId),
  'connections.remove': returning()(connectionId),
  'connections.schema': returning<{ source: SchemaSource; roleHints?: RoleHints; builtIn: boolean }>()(connectionId),
};

export interface ConnectionEvents {
  'connections.questions': { questions: OpenQuestion[] };
  'connections.changed': { connections: ConnectionSummary[] };
}
