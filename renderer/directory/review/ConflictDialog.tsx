import { type ReactNode, useState } from 'react';
import type { ConflictChoice, ValueConflict } from '../../../shared/ipc/plan';
import { Button } from '../../ui/controls/Button';
import { SafeText } from '../../ui/text/SafeText';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { Version } from './Versions';

type Keep = ConflictChoice['keep'];

const TITLES: Record<Keep, string> = { theirs: 'Theirs', mine: 'Mine', both: 'Both changes' };

interface ChooserProps {
  conflict: ValueConflict;
  kept?: Keep;
  onKeep(keep: Keep): void;
}

function Chooser({ conflict, kept, onKeep }: ChooserProps): ReactNode {
  const option = (keep: Keep): ReactNode => {
    const shown = conflict[keep];
    const radio = (
      <input
        type="radio"
        name={conflict.digest}
        aria-label={TITLES[keep]}
        checked={kept === keep}
        onChange={() => onKeep(keep)}
      />
    );
    return (
      shown && (
        // biome-ignore lint/a11y/noLabelWithoutControl: the radio button is in the title
        <label key={keep} className="version">
          <Version
            shown={shown}
            title={
              <>
                {radio}
                {TITLES[keep]}
              </>
            }
          />
        </label>
      )
    );
  };
  return (
    <fieldset className="conflict">
      <legend>
        <SafeText text={conflict.description} />
      </legend>
      <div className="versions">
        <div className="version">
          <Version title="Base, as you read it" shown={conflict.base} />
        </div>
        {(Object.keys(TITLES) as Keep[]).map(option)}
      </div>
    </fieldset>
  );
}

function ConflictDialog(props: { conflicts: ValueConflict[]; close(choices?: ConflictChoice[]): void }): ReactNode {
  const { conflicts, close } = props;
  const [kept, setKept] = useState<Record<string, Keep>>({});
  const choices = Object.entries(kept).map(([digest, keep]) => ({ digest, keep }));
  return (
    <Dialog
      title="Someone else changed this entry"
      wide
      cancelLabel="Back to my draft"
      onCancel={close}
      onSubmit={() => close(choices)}
      actions={
        <Button type="submit" variant="primary" disabled={choices.length < conflicts.length}>
          Review
        </Button>
      }
    >
      <p className="muted">Nothing has been saved. Choose what to keep; changes to other attributes are all kept.</p>
      {conflicts.map((conflict) => (
        <Chooser
          key={conflict.digest}
          conflict={conflict}
          kept={kept[conflict.digest]}
          onKeep={(keep) => setKept({ ...kept, [conflict.digest]: keep })}
        />
      ))}
    </Dialog>
  );
}

export function chooseVersions(conflicts: ValueConflict[]): Promise<ConflictChoice[] | undefined> {
  return showDialog<ConflictChoice[]>((close) => <ConflictDialog conflicts={conflicts} close={close} />);
}
