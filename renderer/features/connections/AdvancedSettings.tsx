import type { ReactNode } from 'react';
import { isAnonymous } from '../../../shared/model/server-urls';
import { Checkbox, SelectField, TextField } from '../../ui/controls/Field';
import { ClientCertificateSetting, TrustSettings } from './CertificateSettings';
import { type FormProps, NUMBER_LABELS } from './form';

const DEFAULTS = { connectTimeout: '15', answerTimeout: '60', pageSize: '1000', sizeLimit: 'None', timeLimit: 'None' };
const REFERRALS = { show: 'Show', follow: 'Follow', ignore: 'Ignore' };
const ALIASES = {
  never: 'Never follow',
  find: 'Follow at the base',
  search: 'Follow below the base',
  always: 'Always follow',
};

export function AdvancedSettings({ form, change, open }: FormProps & { open: boolean }): ReactNode {
  return (
    <details
      className="advanced-settings"
      open={open}
      onToggle={({ currentTarget }) => currentTarget.scrollIntoView({ block: 'nearest' })}
    >
      <summary>Advanced</summary>
      <div className="stack">
        <div className="form-columns">
          <TextField
            label="Base DN"
            placeholder="All that the server lists"
            value={form.baseDn ?? ''}
            onChange={(baseDn) => change({ baseDn })}
          />
          <TextField
            label="Act as"
            placeholder="A DN or u:name, by proxied authorization"
            value={form.actAs ?? ''}
            onChange={(actAs) => change({ actAs })}
          />
        </div>
        <div className="form-columns">
          <SelectField
            label="Referrals"
            value={form.referrals ?? 'show'}
            options={REFERRALS}
            onChange={(referrals) => change({ referrals })}
          />
          <SelectField
            label="Aliases in searches"
            value={form.aliases ?? 'never'}
            options={ALIASES}
            onChange={(aliases) => change({ aliases })}
          />
        </div>
        <div className="form-columns">
          {(Object.keys(NUMBER_LABELS) as (keyof typeof NUMBER_LABELS)[]).map((field) => (
            <TextField
              key={field}
              label={NUMBER_LABELS[field]}
              type="number"
              step="any"
              placeholder={DEFAULTS[field]}
              value={String(form[field] ?? '')}
              onChange={(text) => change({ [field]: text === '' ? undefined : Number(text) })}
            />
          ))}
        </div>
        {!isAnonymous(form) && (
          <Checkbox
            label="Read anonymously, and bind only to write"
            value={!!form.anonymousReads}
            onChange={(anonymousReads) => change({ anonymousReads })}
          />
        )}
        <div>
          <TrustSettings form={form} change={change} />
          {form.mechanism !== 'EXTERNAL' && <ClientCertificateSetting form={form} change={change} />}
        </div>
      </div>
    </details>
  );
}
