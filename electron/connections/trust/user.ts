import type { Answer, Question, SecretKind } from '../../../shared/model/link';
import type { Profile } from '../../../shared/model/profile';
import type { ClientKey } from './client-certificates';

/** Whoever is at the window or the terminal, and what they have stored. Without `ask`, every doubt is a no. */
export interface User {
  /** Undefined where nobody can be asked; `declined` where somebody said no. */
  ask?(question: Question, signal?: AbortSignal): Promise<Answer | 'declined' | undefined>;
  tell?(message: string): void;
  savedSecret?(kind: SecretKind): Promise<string | undefined>;
  /** The server, or the key, has accepted this secret, and the user wants it kept. */
  keepSecret?(kind: SecretKind, secret: string): Promise<void>;
  clientKey?(id: string): Promise<ClientKey>;
}

/** EXTERNAL sends no password, so one that the command line gives is the passphrase of the key. */
export function withPassphrase(user: User, { mechanism }: Profile, password?: Buffer): User {
  return mechanism === 'EXTERNAL' && password ? { ...user, savedSecret: async () => password.toString() } : user;
}
