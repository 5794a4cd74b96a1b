import { parseLdapUrl, serverUrl } from '../../shared/model/ldap-url';
import type { Profile } from '../../shared/model/profile';
import type { StoredSecrets } from '../connections/profiles/stored-secrets';
import type { User } from '../connections/trust/user';
import { askPassword, tell } from './terminal';

/** The user at a terminal. Secrets are asked for; all else must have been said in flags. */
export function terminalUser(profile: Profile, secrets?: StoredSecrets, trustReferral: string[] = []): User {
  const trusted = trustReferral.map((text) => serverUrl(parseLdapUrl(text)));
  return {
    ...secrets?.readerFor(profile),
    tell,
    async ask(question) {
      if (question.type === 'passphrase' && process.stdin.isTTY && !question.refused)
        return { secret: await askPassword(`Passphrase for ${question.subject}: `) };
      if (question.type === 'certificate') {
        const { subject, issuer, fingerprint } = question.certificate;
        tell(`${question.url} shows a certificate for ${subject}, issued by ${issuer}, SHA-256 ${fingerprint}`);
      }
      if (question.type !== 'referral' && question.type !== 'plaintext') return undefined;
      const isTrusted = trusted.includes(question.url);
      if (question.type === 'plaintext' && isTrusted) warnOfPlaintext(question.url);
      if (question.type === 'referral' && !isTrusted)
        tell(`Following a referral anonymously. To bind there, give --trust-referral ${question.url}`);
      return isTrusted ? {} : undefined;
    },
  };
}

export function warnOfPlaintext(url: string): void {
  tell(`Warning: the password goes to ${url} without TLS. Add -Z, or use ldaps://.`);
}
