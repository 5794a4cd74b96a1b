import {
  acceptCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { StreamLanguage } from '@codemirror/language';
import { type Diagnostic, linter, lintGutter } from '@codemirror/lint';
import { type Extension, Prec, type Text } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { parseLdif } from '../../../shared/ldif/reader';
import { parseDn } from '../../../shared/model/dn';
import { describeFailure, type Failure, toFailure } from '../../../shared/model/failure';
import { visibleText } from '../../../shared/model/hidden-characters';
import { MODIFICATION_OPERATIONS } from '../../../shared/model/modification';
import type { SchemaElement } from '../../../shared/schema/elements';
import type { Schema } from '../../../shared/schema/schema';
import { completion } from '../../ui/code/completion';

const LINT_DELAY_MS = 400;
const KEYWORDS = [
  'dn',
  'changetype',
  ...MODIFICATION_OPERATIONS,
  'newrdn',
  'deleteoldrdn',
  'newsuperior',
  'control',
  'version',
];
const CHANGE_TYPES = ['add', 'delete', 'modify', 'moddn', 'modrdn'];

/** `rest` styles what follows the colon, and the lines that continue it. */
const tokens = StreamLanguage.define<{ rest: string | null }>({
  startState: () => ({ rest: null }),
  languageData: { commentTokens: { line: '#' } },
  token(stream, state) {
    if (stream.sol() && stream.peek() !== ' ') {
      if (stream.match(/^-\s*$/)) return 'punctuation';
      if (stream.match(/^[\w.;=*-]+:[:<]?/)) {
        const [name = ''] = stream.current().toLowerCase().split(':');
        state.rest = name === 'dn' ? 'heading' : /:[:<]$/.test(stream.current()) ? 'atom' : null;
        return KEYWORDS.includes(name) ? 'keyword' : 'propertyName';
      }
      state.rest = stream.peek() === '#' ? 'comment' : null;
    }
    stream.skipToEnd();
    return state.rest;
  },
});

function named(elements: readonly SchemaElement[] = [], after = ''): Completion[] {
  return elements.flatMap(({ names, description }) =>
    names.map((label) => ({ label, detail: description, apply: label + after })),
  );
}

function optionsAfter(start: string, schema: Schema | undefined): Completion[] {
  const name = start.trim().toLowerCase();
  if (start === '') {
    const keywords = KEYWORDS.map((label) => ({ label, apply: `${label}: `, boost: 1 }));
    return [...keywords, ...named(schema?.attributeTypes.all, ': ')];
  }
  if (name === 'changetype:') return CHANGE_TYPES.map((label) => ({ label }));
  if (name === 'objectclass:') return named(schema?.objectClasses.all);
  return MODIFICATION_OPERATIONS.some((operation) => name === `${operation}:`) ? named(schema?.attributeTypes.all) : [];
}

function complete({ state, pos, explicit }: CompletionContext, schema: Schema | undefined): CompletionResult | null {
  const [, start = '', word] = /^(\w+: *)?([a-z][\w-]*|)$/i.exec(state.sliceDoc(state.doc.lineAt(pos).from, pos)) ?? [];
  if (word === undefined || (word === '' && !explicit)) return null;
  const options = optionsAfter(start, schema);
  // With nothing left to complete, Enter must start a new line.
  if (!explicit && start !== '' && options.some(({ label }) => label === word)) return null;
  return { from: pos - word.length, options };
}

function diagnostics(doc: Text): Diagnostic[] {
  const at = (line: number, failure: Failure): Diagnostic[] => {
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return [{ from, to, severity: 'error', message: visibleText(describeFailure(failure)) }];
  };
  try {
    return parseLdif(doc.toString()).flatMap((item) => {
      if (item.kind === 'error') return item.fileUrls ? [] : at(item.line, item.failure);
      try {
        parseDn((item.kind === 'entry' ? item.entry : item.change).dn);
        return [];
      } catch (error) {
        return at(item.line, toFailure(error));
      }
    });
  } catch (error) {
    return at(1, toFailure(error));
  }
}

export function ldifLanguage(schema: Schema | undefined): Extension {
  return [
    tokens,
    linter(({ state }) => diagnostics(state.doc), { delay: LINT_DELAY_MS }),
    lintGutter(),
    completion((context) => complete(context, schema)),
    Prec.high(keymap.of([{ key: 'Tab', run: acceptCompletion }])),
  ];
}
