import { type ReactNode, useId } from 'react';
import { toBytes, toText } from '../../../shared/model/bytes';
import { flagsOf, hasFlag, parseFlags, withFlag } from '../../../shared/values/ad-flags';
import { dateOfTicks, formatFiletime, MAX_INT64, parseFiletime, parseInt64 } from '../../../shared/values/filetime';
import { formatDate, formatGeneralizedTime, parseGeneralizedTime } from '../../../shared/values/generalized-time';
import { relativeTime } from '../../../shared/values/relative-time';
import { TimeForm } from '../../directory/values/TimeValue';
import type { ValueFormProps, ValueViewProps } from '../../directory/values/value-editor';
import { Checkbox } from '../../ui/controls/Field';

export function FiletimeView({ value }: ValueViewProps): ReactNode {
  const time = parseFiletime(toText(value));
  return (
    <span title={toText(value)}>
      {time instanceof Date ? (
        <>
          {formatDate(time)} <span className="muted aside">{relativeTime(time)}</span>
        </>
      ) : (
        time
      )}
    </span>
  );
}

export function FiletimeForm({ value, onChange, ...props }: ValueFormProps): ReactNode {
  const ticks = value && parseInt64(toText(value));
  // While a year is being typed, it passes through years before 1601.
  const time = ticks === undefined ? undefined : ticks < 0n ? dateOfTicks(ticks) : parseFiletime(String(ticks));
  const set = (date?: Date): void => date && onChange(toBytes(formatFiletime(date)));
  // Active Directory itself writes the largest number for an account that never expires, and 0 everywhere else.
  const never = props.info.typeKey === 'accountexpires' ? String(MAX_INT64) : '0';
  return (
    <>
      <Checkbox
        label="Never"
        value={time === 'never'}
        onChange={(on) => (on ? onChange(toBytes(never)) : set(new Date()))}
      />
      {time !== 'never' && (
        <TimeForm
          {...props}
          stored={value}
          value={time && toBytes(formatGeneralizedTime(time))}
          onChange={(next) => set(parseGeneralizedTime(toText(next))?.date)}
        />
      )}
    </>
  );
}

/** Bits without a name are left as they are. */
export function FlagsForm({ info, value, onChange }: ValueFormProps): ReactNode {
  const bits = (value && parseFlags(toText(value))) ?? 0;
  const radioName = useId();
  const flags = flagsOf(info.typeKey) ?? [];
  const withoutChoice = flags.reduce(
    (rest, { bit, exclusive }) => (exclusive ? withFlag(rest, bit, false) : rest),
    bits,
  );
  return (
    <>
      <div className="flag-list">
        {flags.map(({ bit, name, computed, exclusive }) => (
          <Checkbox
            key={bit}
            label={computed ? `${name} (set by the server)` : name}
            disabled={computed}
            {...(exclusive && { type: 'radio', name: radioName })}
            value={hasFlag(bits, bit)}
            onChange={(on) => onChange(toBytes(String(withFlag(exclusive ? withoutChoice : bits, bit, on))))}
          />
        ))}
      </div>
      <p className="muted small">
        Stored as {bits} (0x{(bits >>> 0).toString(16)})
      </p>
    </>
  );
}
