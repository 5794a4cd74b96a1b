import './search.css';
import { ListTree, SlidersHorizontal } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { SearchSpec } from '../../../shared/ipc/search';
import { filterProblems } from '../../../shared/search/filter-problems';
import { schemaOf, useConnection } from '../../directory/connections/store';
import { DnPicker } from '../../directory/entries/DnPicker';
import { useSchema } from '../../directory/schema/use-schema';
import { SCOPE_TITLES } from '../../directory/searches/scope-titles';
import { CodeEditor } from '../../ui/code/CodeEditor';
import { Button } from '../../ui/controls/Button';
import { SelectField, TextField } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { SafeText } from '../../ui/text/SafeText';
import { actionsFor, currentTarget } from '../../workbench/commands/registry';
import { MenuButton } from '../../workbench/dialogs/ActionMenu';
import { Builder } from './builder/Builder';
import { OtherBases } from './OtherBases';
import { Results } from './results/Results';
import { AttributesField, hasOptions, SearchOptions } from './SearchOptions';
import { askedNames, patchSearch, patchSpec, runSearch, type Search, useSearches } from './store';

function Parameters({ id, search }: { id: string; search: Search }): ReactNode {
  const { answers } = search;
  const isTypingHere = document.activeElement?.closest('form')?.dataset.search === id;
  return (
    <div role="group" aria-label="Parameters" className="row parameters">
      {askedNames(search).map((name, index) => (
        <TextField
          key={name}
          label={name}
          autoFocus={index === 0 && !isTypingHere}
          value={answers.get(name) ?? ''}
          onChange={(answer) => patchSearch(id, { answers: new Map(answers).set(name, answer), failure: undefined })}
        />
      ))}
    </div>
  );
}

function SearchForm({ id, search }: { id: string; search: Search }): ReactNode {
  const { connectionId, spec, failure } = search;
  const schema = useSchema(connectionId).value;
  const style = useConnection(connectionId)?.server?.filters;
  const [building, setBuilding] = useState(spec.filter === '');
  const [showsOptions, setShowsOptions] = useState(hasOptions(spec));
  const language = useCallback(async () => {
    const [{ filterLanguage }, known] = await Promise.all([
      import('./filter-language'),
      schemaOf(connectionId).catch(() => undefined),
    ]);
    return filterLanguage(known);
  }, [connectionId]);
  const change = (fields: Partial<SearchSpec>): void => patchSpec(id, fields);
  const asks = askedNames(search).length > 0;
  const [problem] = failure ? [] : filterProblems(spec.filter, schema);

  return (
    <form
      data-search={id}
      aria-label="Search"
      className="search-form stack"
      onSubmit={(event) => {
        event.preventDefault();
        void runSearch(id);
      }}
    >
      <div className="row">
        <DnPicker
          className="grow"
          label="Base"
          placeholder="The root"
          connectionId={connectionId}
          value={spec.base}
          onChange={(base) => change({ base, otherBases: undefined })}
        />
        <SelectField<SearchSpec['scope']>
          label="Scope"
          options={SCOPE_TITLES}
          value={spec.scope}
          onChange={(scope) => change({ scope })}
        />
        <AttributesField spec={spec} onChange={change} />
        <Button
          icon={SlidersHorizontal}
          aria-label="Options"
          title="Options"
          aria-pressed={showsOptions}
          onClick={() => setShowsOptions(!showsOptions)}
        >
          <span className="search-options-title">Options</span>
        </Button>
      </div>
      <OtherBases spec={spec} onChange={change} />
      {showsOptions && <SearchOptions connectionId={connectionId} spec={spec} onChange={change} />}
      <div className="row filter-row">
        <CodeEditor
          field
          label="Filter"
          autoFocus={!asks && !search.due}
          placeholder="Filter, such as (mail=*@example.com)"
          language={language}
          value={spec.filter}
          onChange={(filter) => change({ filter })}
          onSubmit={() => runSearch(id)}
        />
        <Button icon={ListTree} aria-pressed={building} onClick={() => setBuilding(!building)}>
          Builder
        </Button>
        <Button type="submit" variant="primary">
          Search
        </Button>
        <MenuButton label="More for this search" actions={() => actionsFor('search', currentTarget())} />
      </div>
      <p className="small filter-problem">{problem && <SafeText text={problem.message} />}</p>
      {building && schema && (
        <Builder
          context={{ connectionId, schema, style }}
          filter={spec.filter}
          onChange={(filter) => change({ filter })}
        />
      )}
      {asks && <Parameters id={id} search={search} />}
      {failure && <FailureMessage failure={failure} />}
    </form>
  );
}

export function SearchView({ id }: { id: string }): ReactNode {
  const search = useSearches((searches) => searches[id]);
  const due = search?.due;
  useEffect(() => {
    if (due) void runSearch(id);
  }, [id, due]);
  if (!search) return null;
  const next = askedNames(search).length > 0 ? 'Fill in the values' : 'Build or type a filter';
  return (
    <>
      <SearchForm id={id} search={search} />
      {search.run ? (
        <Results key={search.run.resultId} id={id} search={search} run={search.run} />
      ) : (
        <p className="centered muted">{next}, then press Enter.</p>
      )}
    </>
  );
}
