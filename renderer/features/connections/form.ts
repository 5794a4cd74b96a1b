import { inputError } from '../../../shared/model/failure';
import { parseLdapUrl, serverUrl } from '../../../shared/model/ldap-url';
import { type Profile, profileShape } from '../../../shared/model/profile';
import { freeName, isAnonymous, splitUrls } from '../../../shared/model/server-urls';
import { useConnections } from '../../directory/connections/store';

/** While it is a form, a profile's `url` holds all its servers as they were typed. */
export interface FormProps {
  form: Profile;
  change(fields: Partial<Profile>): void;
}

export const NUMBER_LABELS = {
  connectTimeout: 'Connect time-out (s)',
  answerTimeout: 'Answer time-out (s)',
  pageSize: 'Page size',
  sizeLimit: 'Size limit',
  timeLimit: 'Time limit (s)',
} as const;

export function formOf(profile?: Profile): Profile {
  if (!profile) return { id: crypto.randomUUID(), name: '', url: '', startTls: false, bindName: '' };
  return { ...profile, url: [profile.url, ...(profile.failoverUrls ?? [])].join(' ') };
}

export function profileOf(form: Profile): Profile {
  const [first = parseLdapUrl(''), ...others] = splitUrls(form.url).map(parseLdapUrl);
  const { connections } = useConnections.getState();
  const taken = connections.flatMap(({ id, profile }) => (id === form.id ? [] : [profile.name]));
  const text = form.label?.text.trim();
  const profile: Profile = {
    ...form,
    name: freeName(form.name.trim() || (first.scheme !== 'ldapi' && first.host) || 'localhost', taken),
    url: serverUrl(first),
    failoverUrls: others.length > 0 ? others.map(serverUrl) : undefined,
    bindName: form.mechanism === 'EXTERNAL' ? '' : form.bindName.trim(),
    baseDn: form.baseDn?.trim() || first.dn || undefined,
    actAs: form.actAs?.trim() || undefined,
    label: form.label && text ? { ...form.label, text } : undefined,
  };
  if (isAnonymous(profile)) profile.anonymousReads = undefined;
  const [issue] = profileShape.safeParse(profile).error?.issues ?? [];
  if (!issue) return profile;
  const field = String(issue.path[0]);
  throw inputError(`${NUMBER_LABELS[field as keyof typeof NUMBER_LABELS] ?? field} is not valid.`, `${issue.message}.`);
}

/** The same servers on their usual TLS ports: 636, or 3269 for a global catalog. */
export function withLdaps(urls: string): string {
  return splitUrls(urls)
    .map(parseLdapUrl)
    .map((url) =>
      url.scheme === 'ldap' ? ({ ...url, scheme: 'ldaps', port: url.port === 3268 ? 3269 : 636 } as const) : url,
    )
    .map(serverUrl)
    .join(' ');
}
