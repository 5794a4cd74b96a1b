import { ShieldAlert, ShieldCheck } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import type { CertificateFacts } from '../../../shared/values/certificate';
import { displayText, formatDate } from '../../../shared/values/display';
import { relativeTime } from '../../../shared/values/relative-time';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { type Remote, useRemote } from '../../ui/loading/use-remote';
import { Facts } from '../../ui/text/Facts';
import { SafeText } from '../../ui/text/SafeText';
import { request } from '../../workbench/requests/bridge';
import type { ValueFormProps, ValueViewProps } from './value-editor';

function useCertificate(value: Uint8Array): Remote<CertificateFacts> {
  return useRemote(useCallback(() => request('entry.readCertificate', { value }), [value]));
}

function validity({ validFrom, validTo }: CertificateFacts): { isCurrent: boolean; words: string } {
  const [from, to, now] = [new Date(validFrom), new Date(validTo), new Date()];
  if (from > now) return { isCurrent: false, words: `not valid until ${formatDate(from)}` };
  return { isCurrent: to >= now, words: `${to < now ? 'expired' : 'expires'} ${relativeTime(to)}` };
}

export function CertificateView({ info, value }: ValueViewProps): ReactNode {
  const { value: facts, failure } = useCertificate(value);
  if (!facts)
    return (
      <span className="muted">
        <SafeText text={failure?.message ?? displayText(info, value)} />
      </span>
    );
  const { isCurrent, words } = validity(facts);
  return (
    <span className="value-with-icon">
      {isCurrent ? <ShieldCheck color="var(--accent)" /> : <ShieldAlert color="var(--danger)" />}
      <SafeText text={facts.subject} /> <span className="muted">{words}</span>
    </span>
  );
}

function Details({ value }: { value: Uint8Array }): ReactNode {
  const { value: facts, failure } = useCertificate(value);
  if (!facts) return failure && <FailureMessage failure={failure} />;
  return (
    <Facts
      facts={[
        ['Subject', facts.subject],
        ['Other names', facts.otherNames],
        ['Issuer', facts.issuer],
        ['Valid from', formatDate(new Date(facts.validFrom))],
        ['Valid until', `${formatDate(new Date(facts.validTo))} (${validity(facts).words})`],
        ['Key', facts.key],
        ['Authority', facts.isAuthority ? 'Can issue certificates' : undefined],
        ['Serial number', facts.serialNumber],
        ['SHA-256', facts.fingerprint, true],
      ]}
    />
  );
}

export function CertificateForm({ value }: ValueFormProps): ReactNode {
  return value?.length ? (
    <Details value={value} />
  ) : (
    <p className="muted">Load a certificate from a DER or PEM file.</p>
  );
}
