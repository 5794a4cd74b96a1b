import type { ReactNode } from 'react';
import { needsPassword } from '../../../shared/model/server-urls';
import { Checkbox, SelectField, TextField } from '../../ui/controls/Field';
import { ClientCertificateSetting } from './CertificateSettings';
import type { FormProps } from './form';
import { KeychainChoice } from './KeychainChoice';

const MECHANISMS = {
  simple: 'Simple bind',
  'SCRAM-SHA-256': 'SASL SCRAM-SHA-256',
  PLAIN: 'SASL PLAIN',
  EXTERNAL: 'SASL EXTERNAL',
};
const COLOURS = { red: 'Red', orange: 'Orange', green: 'Green', blue: 'Blue', purple: 'Purple', grey: 'Grey' };

export function ServerFields({ form, change }: FormProps): ReactNode {
  const hasPlainUrl = /\bldap:/i.test(form.url) || !/^\s*ldap[si]:/i.test(form.url);
  return (
    <>
      <TextField
        label="Server"
        placeholder="ldaps://ldap.example.com"
        hint="A host or an LDAP URL. Several, with spaces between, are tried in turn."
        autoFocus
        value={form.url}
        onChange={(url) => change({ url })}
      />
      {hasPlainUrl && (
        <Checkbox label="Use StartTLS" value={form.startTls} onChange={(startTls) => change({ startTls })} />
      )}
    </>
  );
}

interface CredentialProps extends FormProps {
  password: string;
  /** What happens if the field is left empty. */
  placeholder?: string;
  mayKeep: boolean;
  onPassword(password: string): void;
}

export function CredentialFields({
  form,
  change,
  password,
  placeholder,
  mayKeep,
  onPassword,
}: CredentialProps): ReactNode {
  const { mechanism = 'simple', keychain = false } = form;
  const isExternal = mechanism === 'EXTERNAL';
  return (
    <>
      <div className="form-columns">
        {!isExternal && (
          <>
            <TextField
              className="double"
              label="Bind name"
              hint={mechanism === 'simple' ? 'A DN, user@domain or DOMAIN\\user. Empty is anonymous.' : 'A user name.'}
              value={form.bindName}
              onChange={(bindName) => change({ bindName })}
            />
            <TextField
              label="Password"
              type="password"
              placeholder={placeholder}
              value={password}
              onChange={onPassword}
            />
          </>
        )}
        <SelectField
          label="Authentication"
          value={mechanism}
          options={MECHANISMS}
          onChange={(chosen) => change({ mechanism: chosen })}
        />
      </div>
      {isExternal && !/^\s*ldapi:/i.test(form.url) && <ClientCertificateSetting form={form} change={change} />}
      {mayKeep && (needsPassword(form) || keychain) && (
        <KeychainChoice value={keychain} onChange={(value) => change({ keychain: value })} />
      )}
    </>
  );
}

export function NameFields({ form, change }: FormProps): ReactNode {
  const label = form.label ?? { text: '', colour: 'red' };
  return (
    <div className="form-columns">
      <TextField
        className="double"
        label="Name"
        placeholder="The host name"
        value={form.name}
        onChange={(name) => change({ name })}
      />
      <TextField
        label="Label"
        placeholder="Such as prod"
        maxLength={16}
        value={label.text}
        onChange={(text) => change({ label: { ...label, text } })}
      />
      <SelectField
        label="Colour"
        value={label.colour}
        options={COLOURS}
        onChange={(colour) => change({ label: { ...label, colour } })}
      />
    </div>
  );
}
