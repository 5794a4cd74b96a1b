import { ArrowLeft, Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { type CatalogItem, type Category, findItem } from '../../../shared/schema/catalog';
import { type Relation, relationsOf, traitsOf } from '../../../shared/schema/relations';
import type { Schema } from '../../../shared/schema/schema';
import { Button, IconButton } from '../../ui/controls/Button';
import { SafeText } from '../../ui/text/SafeText';
import { copyText } from '../../workbench/notices/store';
import { showDefinition, showPreviousDefinition, useSchemaTrails } from './store';

export const CATEGORY_NAMES: Record<Category, string> = {
  objectClasses: 'class',
  attributeTypes: 'attribute',
  syntaxes: 'syntax',
  matchingRules: 'rule',
};

interface Source {
  connectionId: string;
  schema: Schema;
}

function Links({ connectionId, schema, relation }: Source & { relation: Relation }): ReactNode {
  const { title, via, category, names } = relation;
  const ordered = title === 'Inherits from' ? names : names.toSorted((a, b) => a.localeCompare(b));
  return (
    <tr>
      <th scope="row">
        {title}{' '}
        {via && (
          <span className="muted small">
            from <SafeText text={via} />
          </span>
        )}
      </th>
      <td>
        <div className="schema-links">
          {[...new Set(ordered)].map((name) => {
            const item = findItem(schema, name, category);
            return item ? (
              <button
                key={name}
                type="button"
                className="link"
                onClick={() => showDefinition(connectionId, { name, category })}
              >
                <SafeText text={item.label} />
              </button>
            ) : (
              <span key={name} title="The server publishes no definition of this">
                <SafeText text={name} />
              </span>
            );
          })}
        </div>
      </td>
    </tr>
  );
}

function Fact({ title, text }: { title: string; text: string }): ReactNode {
  if (!text) return null;
  return (
    <tr>
      <th scope="row">{title}</th>
      <td>
        <SafeText text={text} />
      </td>
    </tr>
  );
}

export function Definition({ item, ...source }: Source & { item: CatalogItem }): ReactNode {
  const { element, label, category } = item;
  const canGoBack = useSchemaTrails((trails) => (trails[source.connectionId]?.length ?? 0) > 1);
  return (
    <section aria-label="Definition" className="schema-definition stack">
      <div className="row">
        <IconButton
          icon={ArrowLeft}
          label="Previous definition"
          disabled={!canGoBack}
          onClick={() => showPreviousDefinition(source.connectionId)}
        />
        <h1 className="truncate">
          <SafeText text={label} />
        </h1>
        {[CATEGORY_NAMES[category], ...traitsOf(item)].map((trait) => (
          <span key={trait} className="chip">
            {trait}
          </span>
        ))}
      </div>
      <table>
        <tbody>
          <Fact title="Description" text={element.description === label ? '' : (element.description ?? '')} />
          <Fact title="Other names" text={element.names.slice(1).join(', ')} />
          <Fact title="OID" text={element.oid} />
          {relationsOf(source.schema, item).map((relation) => (
            <Links key={`${relation.title} ${relation.via}`} {...source} relation={relation} />
          ))}
        </tbody>
      </table>
      <p className="schema-source mono">
        <SafeText text={element.definition} />
      </p>
      <div>
        <Button icon={Copy} onClick={() => copyText(element.definition, 'the definition')}>
          Copy definition
        </Button>
      </div>
    </section>
  );
}
