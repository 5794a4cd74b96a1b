import { type ReactNode, useState } from 'react';
import { toBytes, toText } from '../../../shared/model/bytes';
import { formatDate, formatGeneralizedTime, parseGeneralizedTime } from '../../../shared/values/generalized-time';
import { relativeTime } from '../../../shared/values/relative-time';
import { chosenTimeZone, fromWallClock, toWallClock } from '../../../shared/values/time-zone';
import { Button } from '../../ui/controls/Button';
import { SelectField, TextField } from '../../ui/controls/Field';
import type { ValueFormProps, ValueViewProps } from './value-editor';

export function TimeView({ value }: ValueViewProps): ReactNode {
  const date = parseGeneralizedTime(toText(value))?.date;
  return (
    date && (
      <span title={toText(value)}>
        {formatDate(date)} <span className="muted aside">{relativeTime(date)}</span>
      </span>
    )
  );
}

type Zone = 'local' | 'utc';

function fieldText(value: Uint8Array | undefined, zone: Zone): string {
  const date = value && parseGeneralizedTime(toText(value))?.date;
  if (!date) return '';
  return zone === 'local' ? toWallClock(date) : date.toISOString().slice(0, 19);
}

/** `stored`: the value as the directory keeps it, where that is not a generalized time. */
export function TimeForm({
  info,
  value,
  stored = value,
  onChange,
}: ValueFormProps & { stored?: Uint8Array }): ReactNode {
  const [zone, setZone] = useState<Zone>('local');
  // The field is empty while one of its parts is being typed.
  const [isPartial, setPartial] = useState(false);
  const set = (date: Date): void => {
    const isInvalid = Number.isNaN(date.getTime());
    setPartial(isInvalid);
    // Active Directory, whose types have no equality rule, insists on a fraction.
    const end = info.type?.equality || info.type?.superior ? 'Z' : '.0Z';
    if (!isInvalid) onChange(toBytes(formatGeneralizedTime(date).replace('Z', end)));
  };
  return (
    <div className="row value-fields">
      <TextField
        label="Date and time"
        className="grow"
        type="datetime-local"
        step={1}
        max="9999-12-31T23:59:59"
        hint={stored && `Stored as ${toText(stored)}`}
        value={isPartial ? '' : fieldText(value, zone)}
        onChange={(text) => set(zone === 'utc' ? new Date(`${text}Z`) : fromWallClock(text))}
      />
      <SelectField
        label="Time zone"
        value={zone}
        options={{ local: chosenTimeZone() ?? 'Local time', utc: 'UTC' }}
        onChange={setZone}
      />
      <Button onClick={() => set(new Date())}>Now</Button>
    </div>
  );
}
