import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { toExactText } from '../../../shared/model/bytes';
import { formatSize } from '../../../shared/model/wording';
import type { ValueCodec } from '../../../shared/values/codec';
import { binaryCodec, RAW_TEXT } from '../../../shared/values/standard-codecs';
import { SectionPanel, SectionTabs } from '../../ui/controls/SectionTabs';
import { valueEditorFor } from './editors';
import { TextPane } from './TextValue';
import type { ValueFormProps } from './value-editor';

/** A text area grows slow with more. */
const MAX_HEX_BYTES = 64 * 1024;
const MAX_TEXT_BYTES = 1024 * 1024;

type Pane = 'own' | 'text' | 'hex';

interface ValuePanesProps extends ValueFormProps {
  codec: ValueCodec;
  /** Changes when the value is replaced from outside the panes. */
  version: number;
  readOnly: boolean;
  /** A pane holds text that is no value yet, which leaving it would lose. */
  isStuck: boolean;
  onProblem(message: string): void;
}

function RawPane({
  pane,
  value,
  readOnly,
  onChange,
  onProblem,
}: ValuePanesProps & { pane: 'text' | 'hex' }): ReactNode {
  const limit = pane === 'hex' ? MAX_HEX_BYTES : MAX_TEXT_BYTES;
  const [obstacle] = useState(() => {
    if (value && value.length > limit)
      return `Only the first ${formatSize(limit)} are shown. Load a file to change the value.`;
    return (
      value &&
      pane === 'text' &&
      toExactText(value) === undefined &&
      'These bytes are not UTF-8 text. Edit them as hex.'
    );
  });
  return (
    <>
      <TextPane
        label={pane === 'hex' ? 'Hex' : 'Raw text'}
        form={pane === 'hex' ? binaryCodec.text : RAW_TEXT}
        mono
        readOnly={readOnly || !!obstacle}
        value={value?.subarray(0, limit)}
        onChange={onChange}
        onProblem={onProblem}
      />
      {obstacle && <p className="muted small">{obstacle}</p>}
    </>
  );
}

/** One value, seen through its own editor, as raw text and as hex. */
export function ValuePanes(props: ValuePanesProps): ReactNode {
  const { codec, value, version, readOnly, isStuck } = props;
  const Form = valueEditorFor(codec.kind)?.Form;
  const ownText = codec !== binaryCodec && codec.text?.write !== RAW_TEXT.write ? codec.text : undefined;
  const hasOwn = Form !== undefined || ownText !== undefined;
  const [pane, setPane] = useState<Pane>(hasOwn ? 'own' : codec === binaryCodec ? 'hex' : 'text');
  const panelId = useId();
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => panel.current?.querySelector<HTMLElement>('input, textarea, select')?.focus(), []);
  const titles = { ...(hasOwn && { own: codec.label }), text: 'Raw text', hex: 'Hex' };
  const sections = Object.entries(titles).map(([key, title]) => ({
    key: key as Pane,
    title,
    disabled: isStuck && key !== pane,
  }));

  const own = (): ReactNode => {
    if (!Form && ownText) {
      const fits = !value?.length || codec.format(value) !== undefined;
      return (
        <TextPane {...props} label={codec.label} form={ownText} mono={codec.mono} value={fits ? value : undefined} />
      );
    }
    return (
      <fieldset className="stack" disabled={readOnly}>
        {Form && <Form {...props} />}
      </fieldset>
    );
  };
  return (
    <div className="stack value-panes">
      <SectionTabs<Pane>
        id={panelId}
        label="Show the value as"
        className="row"
        sections={sections}
        shown={pane}
        onShow={setPane}
      />
      <SectionPanel ref={panel} key={`${pane} ${version}`} id={panelId} shown={pane} className="stack">
        {pane === 'own' ? own() : <RawPane {...props} pane={pane} />}
      </SectionPanel>
    </div>
  );
}
