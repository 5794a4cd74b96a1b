import type { ReactNode } from 'react';
import { SelectField } from '../../ui/controls/Field';
import { useConnections } from './store';

interface ConnectionSelectProps {
  label: string;
  value: string;
  /** Further choices, after the open connections. */
  extra?: Record<string, string>;
  onChange(value: string): void;
}

export function ConnectionSelect({ extra, ...props }: ConnectionSelectProps): ReactNode {
  const open = useConnections(({ connections }) => connections).filter(
    ({ id, server }) => server || id === props.value,
  );
  const options = Object.fromEntries(open.map(({ id, profile }) => [id, profile.name]));
  return <SelectField<string> options={{ ...options, ...extra }} {...props} />;
}
