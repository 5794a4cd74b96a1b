import type { ReactNode } from 'react';
import { codecFor } from '../../../shared/values/codecs';
import { displayText, valueKind } from '../../../shared/values/display';
import { classes } from '../../ui/classes';
import { MiddleText } from '../../ui/text/MiddleText';
import { SafeText } from '../../ui/text/SafeText';
import { valueEditorFor } from './editors';
import type { ValueViewProps } from './value-editor';

export function ValueView(props: ValueViewProps): ReactNode {
  const { info, value, oneLine } = props;
  if (value.length === 0) return <em className="muted">empty</em>;
  const kind = valueKind(info, value);
  const View = valueEditorFor(kind)?.View;
  if (View) return <View {...props} />;
  const mono = !info.secret && (codecFor(info, value).mono || info.ordering === 'values');
  const className = classes(mono && 'mono', kind === 'binary' && 'muted');
  if (oneLine) return <MiddleText className={className} text={displayText(info, value)} />;
  return (
    <span className={className}>
      <SafeText text={displayText(info, value)} />
    </span>
  );
}
