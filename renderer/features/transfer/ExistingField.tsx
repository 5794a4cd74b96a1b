import './transfer.css';
import type { ReactNode } from 'react';
import type { ImportSettings } from '../../../shared/ipc/import';
import { SelectField } from '../../ui/controls/Field';

type ExistingChoice = ImportSettings['existing'] | 'replace';

const EXISTING: Record<ExistingChoice, string> = {
  fail: 'Fail',
  skip: 'Skip them',
  update: 'Update them',
  replace: 'Update, and remove missing attributes',
};

export function ExistingField({
  settings,
  onChange,
}: {
  settings: ImportSettings;
  onChange(fields: Partial<ImportSettings>): void;
}): ReactNode {
  return (
    <SelectField<ExistingChoice>
      label="Entries that exist with other values"
      options={EXISTING}
      value={settings.removeMissing ? 'replace' : settings.existing}
      onChange={(choice) =>
        onChange({ existing: choice === 'replace' ? 'update' : choice, removeMissing: choice === 'replace' })
      }
    />
  );
}
