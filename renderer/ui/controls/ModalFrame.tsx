import type { ReactNode } from 'react';
import { Dialog, Modal, ModalOverlay } from 'react-aria-components';

interface ModalFrameProps {
  className: string;
  /** The id of its title. */
  labelledBy: string;
  onCancel(): void;
  children: ReactNode;
}

/** What a dialog needs of React Aria, apart from the rest so that the window can start without it. */
export function ModalFrame({ className, labelledBy, onCancel, children }: ModalFrameProps): ReactNode {
  return (
    <ModalOverlay className="overlay" isOpen onOpenChange={() => onCancel()}>
      <Modal>
        <Dialog className={className} aria-labelledby={labelledBy}>
          {children}
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
