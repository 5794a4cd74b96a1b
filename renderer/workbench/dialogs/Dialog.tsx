import { type KeyboardEvent, type ReactNode, useId } from 'react';
import { classes } from '../../ui/classes';
import { Button } from '../../ui/controls/Button';
import { CrashBoundary, CrashMessage } from '../../ui/failures/CrashBoundary';
import { onDemand } from '../../ui/loading/on-demand';
import { shortcutOf } from '../../ui/shortcuts';
import { SafeText } from '../../ui/text/SafeText';
import { showDialog, useDialogs } from './store';

export const ModalFrame = onDemand(async () => (await import('../../ui/controls/ModalFrame')).ModalFrame);

interface DialogProps {
  title: string;
  /** After the title: where the dialog acts. */
  place?: ReactNode;
  wide?: boolean;
  /** Esc, and the Cancel button. */
  onCancel(): void;
  cancelLabel?: string;
  /** Enter in a field, and any submit button among `actions`. */
  onSubmit?(): void;
  actions?: ReactNode;
  /** Buttons that do not answer the dialog. They stand apart, on the left. */
  tools?: ReactNode;
  /** For a destructive question, whose default must be the safe answer. */
  focusCancel?: boolean;
  children: ReactNode;
}

/** Mod+Enter presses the submit button, wherever the focus is. */
function submitByKey(event: KeyboardEvent<HTMLFormElement>): void {
  const button = event.currentTarget.querySelector<HTMLElement>('[type=submit]:enabled');
  if (shortcutOf(event) !== 'Mod+Enter' || event.defaultPrevented) return;
  event.preventDefault();
  if (!event.repeat) button?.click();
}

export function Dialog({
  title,
  place,
  wide,
  onCancel,
  cancelLabel = 'Cancel',
  onSubmit,
  actions,
  tools,
  focusCancel,
  children,
}: DialogProps): ReactNode {
  const titleId = useId();
  return (
    <ModalFrame className={classes('dialog', wide && 'wide')} labelledBy={titleId} onCancel={onCancel}>
      <form
        onKeyDown={submitByKey}
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <h2 id={titleId} className="dialog-title">
          <SafeText text={title} /> {place}
        </h2>
        <div className="dialog-body stack">{children}</div>
        <div className="dialog-actions row">
          {tools && <div className="row grow">{tools}</div>}
          <Button autoFocus={focusCancel} onClick={() => onCancel()}>
            {cancelLabel}
          </Button>
          {actions}
        </div>
      </form>
    </ModalFrame>
  );
}

/** A dialog's effects expect its fields to be there, so it waits for the frame as a whole. */
function OnceFramed({ children }: { children: ReactNode }): ReactNode {
  return ModalFrame.useLoaded() && children;
}

export function Dialogs(): ReactNode {
  return useDialogs(({ open }) => open).map(({ id, content, close }) => (
    <CrashBoundary
      key={id}
      fallback={({ error, retry }) => (
        <Dialog
          title="Something went wrong"
          cancelLabel="Close"
          focusCancel
          onCancel={close}
          actions={<Button onClick={retry}>Try again</Button>}
        >
          <CrashMessage what="This dialog" error={error} />
        </Dialog>
      )}
    >
      <OnceFramed>{content}</OnceFramed>
    </CrashBoundary>
  ));
}

/** Asks before something that cannot be taken back. */
export async function confirmLoss(question: { title: string; message: string; action: string }): Promise<boolean> {
  const answer = await showDialog<boolean>((close) => (
    <Dialog
      title={question.title}
      focusCancel
      onCancel={close}
      actions={
        <Button variant="danger" onClick={() => close(true)}>
          {question.action}
        </Button>
      }
    >
      <p>
        <SafeText text={question.message} />
      </p>
    </Dialog>
  ));
  return answer ?? false;
}
