import { partsOf } from '../slots/entry-parts';
import { CertificateForm, CertificateView } from './CertificateValue';
import { DnForm, DnInput, DnView } from './DnValue';
import { PictureForm, PictureView } from './PictureValue';
import { BooleanForm, BooleanInput, IntegerForm, IntegerInput, UuidForm } from './SimpleValues';
import { TimeForm, TimeView } from './TimeValue';
import type { ValueEditor } from './value-editor';

const BUILT_IN: ValueEditor[] = [
  { kind: 'boolean', Input: BooleanInput, Form: BooleanForm },
  { kind: 'integer', Input: IntegerInput, Form: IntegerForm },
  { kind: 'uuid', Form: UuidForm },
  { kind: 'dn', View: DnView, Input: DnInput, Form: DnForm },
  { kind: 'time', View: TimeView, Form: TimeForm, opensDialog: true },
  { kind: 'address', opensDialog: true },
  { kind: 'picture', View: PictureView, Form: PictureForm, opensDialog: true },
  { kind: 'certificate', View: CertificateView, Form: CertificateForm, opensDialog: true },
  { kind: 'binary', opensDialog: true },
];

export function valueEditorFor(kind: string): ValueEditor | undefined {
  return [...partsOf('valueEditors'), ...BUILT_IN].find((editor) => editor.kind === kind);
}
