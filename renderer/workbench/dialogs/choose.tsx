import type { Choices } from '../../ui/controls/ChoiceMenu';
import { onDemand } from '../../ui/loading/on-demand';
import { showDialog } from './store';

const ChoiceMenu = onDemand(async () => (await import('../../ui/controls/ChoiceMenu')).ChoiceMenu);

/** Shows a menu below the element with this id, and gives the id of what is chosen. */
export async function chooseBelow(elementId: string, menu: Choices): Promise<string | undefined> {
  const anchor = document.getElementById(elementId);
  return anchor ? showDialog<string>((close) => <ChoiceMenu {...menu} anchor={anchor} close={close} />) : undefined;
}
