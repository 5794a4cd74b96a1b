import './code-editor.css';
import { defaultKeymap, history, historyKeymap, insertNewlineAndIndent } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { Annotation, Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { codePointName, HIDDEN_CHARACTER } from '../../../shared/model/hidden-characters';
import { classes } from '../classes';
import type { CodeEditorProps } from './editor-props';

const colours = HighlightStyle.define([
  { tag: [tags.propertyName, tags.attributeName], color: 'var(--accent)' },
  { tag: [tags.keyword, tags.operator], color: 'var(--violet)', fontWeight: '600' },
  { tag: [tags.escape, tags.variableName, tags.url, tags.atom], color: 'var(--warning)' },
  { tag: [tags.comment, tags.punctuation, tags.meta], color: 'var(--muted)' },
  { tag: tags.heading, fontWeight: '600' },
  { tag: tags.invalid, color: 'var(--danger)' },
]);

const hiddenCharacters = highlightSpecialChars({
  specialChars: HIDDEN_CHARACTER,
  render: (code) =>
    Object.assign(document.createElement('span'), {
      className: 'hidden-character',
      textContent: codePointName(String.fromCodePoint(code)),
    }),
});

const fromProps = Annotation.define<boolean>();
const languageSlot = new Compartment();
const readOnlySlot = new Compartment();

function setUp(latest: { current: CodeEditorProps }): Extension {
  const { label, field, placeholder: hint } = latest.current;
  const submit = (): boolean => {
    latest.current.onSubmit?.();
    return latest.current.onSubmit !== undefined;
  };
  return [
    languageSlot.of([]),
    readOnlySlot.of([]),
    keymap.of([
      { key: 'Mod-Enter', run: submit },
      ...(field ? [{ key: 'Enter', run: submit, shift: insertNewlineAndIndent }] : []),
      ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
      ...historyKeymap,
    ]),
    history(),
    bracketMatching(),
    hiddenCharacters,
    syntaxHighlighting(colours),
    field ? EditorView.lineWrapping : lineNumbers(),
    hint ? placeholder(hint) : [],
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((change) => change.annotation(fromProps)))
        latest.current.onChange?.(state.doc.toString());
    }),
  ];
}

export function CodeMirror(props: CodeEditorProps): ReactNode {
  const { value, language, field, readOnly = false, goTo } = props;
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  // A hidden tab loses its view, but keeps its cursor and undo history.
  const kept = useRef<EditorState>(undefined);
  const [view, setView] = useState<EditorView>();
  useLayoutEffect(() => {
    latest.current = props;
  });

  useLayoutEffect(() => {
    const { value: doc, autoFocus, field } = latest.current;
    const selection = { anchor: field ? doc.replaceAll('\r\n', '\n').length : 0 };
    const state = kept.current ?? EditorState.create({ doc, selection, extensions: setUp(latest) });
    const created = new EditorView({ state, parent: parent.current as HTMLElement });
    // The code may have taken so long to load that the user is typing in another field of the view.
    const isTypingBeside = parent.current?.closest('.tab-panel')?.querySelector('input:focus');
    if (autoFocus && !kept.current && !isTypingBeside) created.focus();
    setView(created);
    return () => {
      kept.current = created.state;
      created.destroy();
    };
  }, []);

  useLayoutEffect(() => {
    if (!view || view.state.doc.toString() === value) return;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: value }, annotations: fromProps.of(true) });
  }, [view, value]);

  useEffect(() => {
    view?.dispatch({ effects: readOnlySlot.reconfigure(EditorState.readOnly.of(readOnly)) });
  }, [view, readOnly]);

  useEffect(() => {
    if (view) void language?.().then((loaded) => view.dispatch({ effects: languageSlot.reconfigure(loaded) }));
  }, [view, language]);

  useEffect(() => {
    if (!view || !goTo) return;
    const { from } = view.state.doc.line(Math.max(1, Math.min(goTo.line, view.state.doc.lines)));
    view.dispatch({ selection: { anchor: from }, scrollIntoView: true });
    view.focus();
  }, [view, goTo]);

  return <div ref={parent} className={classes('code-editor', field && 'as-field')} />;
}
