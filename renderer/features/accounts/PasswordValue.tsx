import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { MASK } from '../../../shared/ldif/writer';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { holdsPasswordHash, schemeOf } from '../../../shared/values/password-scheme';
import { useEditor } from '../../directory/slots/editor-context';
import type { RowInputProps } from '../../directory/slots/entry-parts';
import type { ValueViewProps } from '../../directory/values/value-editor';
import { classes } from '../../ui/classes';
import { reportError } from '../../workbench/notices/store';
import { showSetPassword } from './SetPasswordDialog';

export function isPassword({ typeKey }: AttributeInfo): boolean {
  return holdsPasswordHash(typeKey) || typeKey === 'unicodepwd';
}

export function SecretView({ info, value }: ValueViewProps): ReactNode {
  const scheme = schemeOf(value);
  return (
    <span>
      {MASK}
      {holdsPasswordHash(info.typeKey) && (
        <span className={classes('chip scheme-chip', !scheme && 'account-notice')}>{scheme ?? 'not hashed'}</span>
      )}
    </span>
  );
}

/** Takes the place of the row's text field, where a password would be stored just as it was typed. */
export function PasswordValueInput({ attribute, value, onCommit, onClose }: RowInputProps): ReactNode {
  const { connectionId, view, draft } = useEditor();
  const opened = useRef(false);
  const open = useEffectEvent(() => {
    if (opened.current) return;
    opened.current = true;
    const { description, info, values } = attribute;
    // A class that is only in the draft may be what allows a password, so the two must then be saved together.
    const hasNewClass = draft.some(
      (other) => other.info.key === 'objectclass' && other.values.some((row) => !row.original),
    );
    const isSole = info.key === 'userpassword' && values.length === (value ? 1 : 0) && !hasNewClass;
    showSetPassword({ connectionId, dn: view.dn }, { description, isSole, commit: onCommit })
      .catch(reportError)
      .finally(() => onClose(true));
  });
  useEffect(() => open(), []);
  return <span className="muted">{MASK}</span>;
}
