import { describeFailure, toFailure } from '../../../shared/model/failure';
import type { Profile } from '../../../shared/model/profile';
import type { Storage } from '../../storage/stored-file';
import { ClientCertificates } from '../trust/client-certificates';
import type { User } from '../trust/user';
import { accountOf, forgetSecret, keepSecret, readSecret } from './keychain';

/** What belongs to a saved profile but must not be in it: its keychain entries and its client certificate. */
export class StoredSecrets {
  readonly certificates: ClientCertificates;

  constructor(private readonly storage: Storage) {
    this.certificates = new ClientCertificates(storage);
  }

  /** A keychain that fails is reported, and stops nothing. */
  private readonly report = (error: unknown): undefined => {
    this.storage.notify(describeFailure(toFailure(error)));
  };

  readerFor(profile: Profile): Pick<User, 'savedSecret' | 'clientKey'> {
    return {
      savedSecret: async (kind) =>
        profile.keychain ? readSecret(accountOf(profile, kind)).catch(this.report) : undefined,
      clientKey: (id) => this.certificates.get(id),
    };
  }

  /** False if the keychain did not take it. */
  async keep(account: string, secret: string): Promise<boolean> {
    return (await keepSecret(account, secret).then(() => true, this.report)) ?? false;
  }

  /** Removes what only `before` used, and stores the certificate of `after`. */
  async follow(before: Profile | undefined, after: Profile | undefined): Promise<void> {
    await this.certificates.replace(before?.clientCertificate?.id, after?.clientCertificate?.id);
    if (!before?.keychain) return;
    for (const kind of ['password', 'passphrase'] as const) {
      const account = accountOf(before, kind);
      if (!after?.keychain || accountOf(after, kind) !== account) await forgetSecret(account).catch(this.report);
    }
  }
}
