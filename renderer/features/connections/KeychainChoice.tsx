import type { ReactNode } from 'react';
import { Checkbox } from '../../ui/controls/Field';
import { useRemote } from '../../ui/loading/use-remote';
import { request } from '../../workbench/requests/bridge';

const hasKeychain = (): Promise<boolean> => request('connections.hasKeychain', {});

export function KeychainChoice({ value, onChange }: { value: boolean; onChange(value: boolean): void }): ReactNode {
  const available = useRemote(hasKeychain).value;
  if (available === false && !value)
    return <span className="muted small">This machine has no keychain that lasts, so Larch asks each time.</span>;
  return (
    <Checkbox
      label="Remember in the system's keychain"
      disabled={available === undefined}
      value={value}
      onChange={onChange}
    />
  );
}
