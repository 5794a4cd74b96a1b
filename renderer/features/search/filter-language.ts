import { acceptCompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { StreamLanguage } from '@codemirror/language';
import { type Diagnostic, linter } from '@codemirror/lint';
import { type Extension, Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { SchemaElement } from '../../../shared/schema/elements';
import type { Schema } from '../../../shared/schema/schema';
import { filterProblems } from '../../../shared/search/filter-problems';
import { completion } from '../../ui/code/completion';

const LINT_DELAY_MS = 300;

const tokens = StreamLanguage.define<{ inValue: boolean }>({
  startState: () => ({ inValue: false }),
  token(stream, state) {
    if (stream.eat(/[()]/)) {
      state.inValue = false;
      return 'punctuation';
    }
    if (state.inValue) {
      if (stream.eat('*')) return 'operator';
      if (stream.match(/^(?:\\[0-9a-f]{2})+/i)) return 'escape';
    } else {
      if (stream.match(/^[\w.;-]+/)) return 'propertyName';
      if (stream.match(/^[&|!]/)) return 'keyword';
      state.inValue = Boolean(stream.match(/^[~<>:]?=/));
      if (state.inValue) return 'operator';
    }
    stream.next();
    return null;
  },
});

function complete(schema: Schema, context: CompletionContext): CompletionResult | null {
  const places: [before: RegExp, elements: readonly SchemaElement[]][] = [
    [/(?:^|\()\s*([\w-]*)$/, schema.attributeTypes.all],
    [/(?:^|\()\s*objectClass=([\w-]*)$/i, schema.objectClasses.all],
    [/(?:^|\()\s*[\w.;-]*(?::dn)?:([\w-]*)$/i, schema.matchingRules.all],
  ];
  const text = context.state.sliceDoc(0, context.pos);
  for (const [before, elements] of places) {
    const word = before.exec(text)?.[1];
    if (word === undefined || (!word && !context.explicit)) continue;
    const options = elements.flatMap(({ names, description }) =>
      names.map((label) => ({ label, detail: description })),
    );
    return { from: context.pos - word.length, options, validFor: /^[\w-]+$/ };
  }
  return null;
}

export function filterLanguage(schema: Schema | undefined): Extension {
  const problems = (text: string): Diagnostic[] => filterProblems(text, schema);
  return [
    tokens,
    linter(({ state }) => problems(state.doc.toString()), { delay: LINT_DELAY_MS }),
    schema ? completion((context) => complete(schema, context)) : [],
    Prec.high(keymap.of([{ key: 'Tab', run: acceptCompletion }])),
  ];
}
