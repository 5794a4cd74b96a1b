import type { ComponentType } from 'react';
import type { OpenQuestion } from '../../../shared/ipc/connections';
import type { Answer, Question } from '../../../shared/model/link';
import type { ProfileChange } from '../../../shared/model/profile-change';
import { showDialog } from '../../workbench/dialogs/store';
import { events, request } from '../../workbench/requests/bridge';
import { openForms } from './open-forms';
import { PasswordDialog } from './PasswordDialog';
import {
  CertificateDialog,
  PinChangedDialog,
  PlaintextDialog,
  type QuestionProps,
  ReferralDialog,
} from './QuestionDialogs';

const DIALOGS = {
  password: PasswordDialog,
  passphrase: PasswordDialog,
  certificate: CertificateDialog,
  'pin-changed': PinChangedDialog,
  plaintext: PlaintextDialog,
  referral: ReferralDialog,
} satisfies Record<Question['type'], unknown>;

/** How to close the dialog of each question that main is waiting on. */
const shown = new Map<string, () => void>();

async function send({ id, connectionId }: OpenQuestion, answer?: Answer, lasting?: ProfileChange): Promise<void> {
  try {
    if (lasting) openForms.get(connectionId)?.(lasting);
    // Main notes the keychain itself, once the password has proved right.
    if (lasting && !lasting.keychain) await request('connections.change', { connectionId, change: lasting });
  } finally {
    await request('connections.answer', { id, answer });
  }
}

function show(open: OpenQuestion): void {
  const View = DIALOGS[open.question.type] as ComponentType<QuestionProps<Question['type']>>;
  void showDialog((close) => {
    shown.set(open.id, close);
    const reply = (answer?: Answer, lasting?: ProfileChange): void => {
      close();
      void send(open, answer, lasting);
    };
    return <View {...open} reply={reply} />;
  });
}

export function watchQuestions(): Promise<void> {
  events.on('connections.questions', ({ questions }) => {
    for (const [id, close] of shown) {
      if (questions.some((open) => open.id === id)) continue;
      shown.delete(id);
      close();
    }
    for (const open of questions) if (!shown.has(open.id)) show(open);
  });
  return request('connections.watchQuestions', {});
}
