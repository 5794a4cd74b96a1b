import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { DnPicker } from '../../../directory/entries/DnPicker';
import { NameInput } from '../../../directory/schema/NameInput';
import { IconButton } from '../../../ui/controls/Button';
import { Checkbox } from '../../../ui/controls/Field';
import { type Condition, checkCondition, type Directory, editCondition, subjectOf } from './conditions';
import { EXTENSIBLE, OPERATORS, RAW_OPERATOR } from './operators';

export interface BuilderContext extends Directory {
  connectionId: string;
}

interface ValueProps {
  condition: Condition;
  context: BuilderContext;
  onChange(text: string): void;
}

function DateValue({ condition, onChange }: ValueProps): ReactNode {
  const [day = '', time = ''] = condition.text.split('T');
  const change = (newDay: string, newTime: string): void =>
    onChange(newDay && newTime ? `${newDay}T${newTime}` : newDay);
  return (
    <div className="row grow">
      <input
        type="date"
        aria-label="Date"
        className="input"
        max="9999-12-31"
        value={day}
        onChange={({ target }) => change(target.value, time)}
      />
      <input
        type="time"
        aria-label="Time"
        title="Local time; may be left empty"
        className="input"
        step={1}
        disabled={!day}
        value={time}
        onChange={({ target }) => change(day, target.value)}
      />
    </div>
  );
}

function Value(props: ValueProps): ReactNode {
  const { condition, context, onChange } = props;
  const { operator, input, text, attribute } = condition;
  const subject = subjectOf(attribute.trim(), context);
  const choices = operator.choices?.(subject);
  if (operator.takes === 'nothing') return <span className="grow" />;
  if (choices) {
    return (
      <select aria-label="Value" className="input grow" value={text} onChange={({ target }) => onChange(target.value)}>
        {Object.entries({ '': 'Choose…', ...choices }).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    );
  }
  if (input.control === 'date') return <DateValue {...props} />;
  if (input.control === 'dn')
    return (
      <DnPicker
        hideLabel
        label="Value"
        className="grow"
        connectionId={context.connectionId}
        value={text}
        onChange={onChange}
      />
    );
  return (
    <div className="grow">
      <NameInput
        aria-label="Value"
        placeholder={input.hint?.(subject) ?? 'Value'}
        elements={subject.info.typeKey === 'objectclass' ? context.schema.objectClasses.all : []}
        value={text}
        onChange={onChange}
      />
    </div>
  );
}

interface ConditionRowProps {
  condition: Condition;
  context: BuilderContext;
  autoFocus: boolean;
  onChange(condition: Condition): void;
  onRemove(): void;
}

export function ConditionRow({ condition, context, autoFocus, onChange, onRemove }: ConditionRowProps): ReactNode {
  const { attribute, operator, text } = condition;
  const edit = (fields: Partial<Condition>): void => onChange(editCondition(condition, fields, context));
  const subject = subjectOf(attribute.trim(), context);
  const { filter, problem } = checkCondition(condition, context);
  const remark = problem ? `Left out. ${problem}` : !filter && (attribute || text) && 'Not used until it is filled in.';
  return (
    <div role="group" aria-label="Condition">
      <div className="row condition">
        <Checkbox label="not" value={condition.negated} onChange={(negated) => onChange({ ...condition, negated })} />
        {operator !== RAW_OPERATOR && (
          <NameInput
            aria-label="Attribute"
            placeholder="Attribute"
            className="condition-name"
            autoFocus={autoFocus}
            elements={context.schema.attributeTypes.all}
            value={attribute}
            onChange={(name) => edit({ attribute: name })}
          />
        )}
        <select
          aria-label="Operator"
          className="input condition-name"
          value={operator.id}
          onChange={({ target }) => edit({ operator: OPERATORS.find(({ id }) => id === target.value) })}
        >
          {OPERATORS.filter((one) => one === operator || one.appliesTo?.(subject) !== false).map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
        {operator.id === EXTENSIBLE && (
          <>
            <NameInput
              aria-label="Matching rule"
              placeholder="Matching rule"
              className="condition-name"
              elements={context.schema.matchingRules.all}
              value={condition.matchingRule}
              onChange={(matchingRule) => edit({ matchingRule })}
            />
            <Checkbox
              label="in the DN too"
              value={condition.dnAttributes}
              onChange={(dnAttributes) => edit({ dnAttributes })}
            />
          </>
        )}
        <Value condition={condition} context={context} onChange={(typed) => edit({ text: typed })} />
        <IconButton compact icon={X} label="Remove condition" onClick={onRemove} />
      </div>
      {remark && <p className={`small condition-remark ${problem ? 'wrong' : 'muted'}`}>{remark}</p>}
    </div>
  );
}
