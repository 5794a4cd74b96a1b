import './schema.css';
import type { ReactNode } from 'react';
import { plural } from '../../../shared/model/wording';
import { findItem } from '../../../shared/schema/catalog';
import type { Schema } from '../../../shared/schema/schema';
import { useSchema } from '../../directory/schema/use-schema';
import { Button } from '../../ui/controls/Button';
import { FailureMessage, Warning } from '../../ui/failures/FailureMessage';
import { Loading } from '../../ui/loading/Loading';
import { SafeText } from '../../ui/text/SafeText';
import { CatalogList } from './CatalogList';
import { Definition } from './Definition';
import { showDefinition, useSchemaTrails } from './store';

function Overview({ schema, missing }: { schema: Schema; missing?: string }): ReactNode {
  const counts = [
    plural(schema.objectClasses.all.length, 'object class', 'object classes'),
    plural(schema.attributeTypes.all.length, 'attribute'),
    plural(schema.syntaxes.all.length, 'syntax', 'syntaxes'),
    plural(schema.matchingRules.all.length, 'matching rule'),
  ];
  return (
    <div className="schema-definition stack">
      <h1>Schema</h1>
      <p className="muted">{counts.join(', ')}. Choose one to see its definition.</p>
      {missing && (
        <Warning>
          The schema does not define <SafeText text={missing} />.
        </Warning>
      )}
      {schema.skipped.map(({ definition, reason }) => (
        <Warning key={definition}>
          This definition was skipped. <SafeText text={reason} />
          <p className="mono">
            <SafeText text={definition} />
          </p>
        </Warning>
      ))}
    </div>
  );
}

export function SchemaBrowser({ connectionId }: { connectionId: string }): ReactNode {
  const { value: schema, failure, reload } = useSchema(connectionId);
  const place = useSchemaTrails((trails) => trails[connectionId]?.at(-1));
  if (failure) {
    return (
      <div className="centered">
        <FailureMessage lead="The schema could not be read." failure={failure} />
        <Button onClick={reload}>Try again</Button>
      </div>
    );
  }
  if (!schema) return <Loading>Reading the schema…</Loading>;
  const item = place && findItem(schema, place.name, place.category);
  return (
    <div className="schema-browser">
      <CatalogList
        schema={schema}
        current={item}
        onChoose={({ category, element }) => showDefinition(connectionId, { category, name: element.oid })}
      />
      {item ? (
        <Definition connectionId={connectionId} schema={schema} item={item} />
      ) : (
        <Overview schema={schema} missing={place?.name} />
      )}
    </div>
  );
}
