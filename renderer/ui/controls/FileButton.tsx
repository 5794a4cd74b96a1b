import { FolderOpen } from 'lucide-react';
import { type ComponentProps, type ReactNode, useRef } from 'react';
import { Button } from './Button';

interface FileButtonProps extends ComponentProps<typeof Button> {
  /** What the file is for, where a form has several. */
  label?: string;
  onFile(file: File): void;
}

/** Stands for the browser's own file control, which no style sheet reaches. */
export function FileButton({ id, label, onFile, ...props }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button
        icon={FolderOpen}
        aria-label={label && `Load from file… ${label}`}
        {...props}
        onClick={() => input.current?.click()}
      >
        Load from file…
      </Button>
      <input
        ref={input}
        id={id}
        aria-label={label}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          // So that the same file can be chosen again.
          target.value = '';
          if (file) onFile(file);
        }}
      />
    </>
  );
}
