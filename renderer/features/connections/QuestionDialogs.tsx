import type { ReactNode } from 'react';
import type { OpenQuestion } from '../../../shared/ipc/connections';
import type { Answer, Question } from '../../../shared/model/link';
import type { ProfileChange } from '../../../shared/model/profile-change';
import { Button } from '../../ui/controls/Button';
import { FailureMessage, Warning } from '../../ui/failures/FailureMessage';
import { Facts } from '../../ui/text/Facts';
import { SafeText } from '../../ui/text/SafeText';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { certificateFacts } from './certificate-facts';

export interface QuestionProps<Type extends Question['type']> extends OpenQuestion {
  question: Extract<Question, { type: Type }>;
  /** No answer means no. `lasting` is kept in the profile. */
  reply(answer?: Answer, lasting?: ProfileChange): void;
}

export function CertificateDialog({
  question: { url, problem, certificate },
  reply,
}: QuestionProps<'certificate'>): ReactNode {
  return (
    <Dialog
      title="Trust this certificate?"
      focusCancel
      onCancel={reply}
      actions={
        <>
          <Button onClick={() => reply({})}>Trust once</Button>
          <Button onClick={() => reply({}, { pin: { url, fingerprint: certificate.fingerprint } })}>
            Pin and trust
          </Button>
        </>
      }
    >
      <Warning>
        <SafeText text={`Larch cannot verify ${url}: ${problem}.`} />
      </Warning>
      <Facts facts={certificateFacts(certificate)} />
      <p className="muted">
        Compare the fingerprint with one from the server's administrator. Once it is pinned, no other certificate is
        accepted.
      </p>
    </Dialog>
  );
}

export function PinChangedDialog({
  name,
  question: { url, pinned, certificate },
  reply,
}: QuestionProps<'pin-changed'>): ReactNode {
  const message = `${url} shows another certificate than the one you pinned. Someone may be intercepting the connection.`;
  return (
    <Dialog title={`The certificate of ${name} has changed`} focusCancel cancelLabel="Close" onCancel={reply}>
      <FailureMessage lead="Stopped. No password was sent." failure={{ kind: 'tls', message }} />
      <Facts facts={[...certificateFacts(certificate), ['Pinned', pinned, true]]} />
      <p className="muted">
        If the server's administrator confirms the new fingerprint, edit the connection and forget the pin under
        Advanced.
      </p>
    </Dialog>
  );
}

export function PlaintextDialog({ question: { url, bindName }, reply }: QuestionProps<'plaintext'>): ReactNode {
  return (
    <Dialog
      title="Send the password without TLS?"
      focusCancel
      onCancel={reply}
      actions={
        <>
          <Button onClick={() => reply({}, { plaintextUrl: url })}>Always send</Button>
          <Button variant="danger" onClick={() => reply({})}>
            Send this time
          </Button>
        </>
      }
    >
      <Warning>
        <SafeText
          text={`${url} is not encrypted. Anyone on the network between could learn the password of ${bindName}, and read or change the data.`}
        />
      </Warning>
      <p>Nothing has been sent yet. To be safe, cancel and use ldaps:// or StartTLS.</p>
    </Dialog>
  );
}

export function ReferralDialog({ name, question: { url, bindName }, reply }: QuestionProps<'referral'>): ReactNode {
  return (
    <Dialog
      title="Follow the referral?"
      focusCancel
      cancelLabel="Do not follow"
      onCancel={reply}
      actions={
        <>
          <Button onClick={() => reply({ anonymous: true })}>Anonymously</Button>
          <Button onClick={() => reply({})}>Send credentials</Button>
        </>
      }
    >
      <p>
        <SafeText text={`${name} refers to another server. Send it your credentials only if you trust it with them.`} />
      </p>
      <Facts
        facts={[
          ['Server', url],
          ['Credentials', bindName],
        ]}
      />
    </Dialog>
  );
}
