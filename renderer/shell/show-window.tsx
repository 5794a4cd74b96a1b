import { createRoot } from 'react-dom/client';
import { toFailure } from '../../shared/model/failure';
import { FailureMessage } from '../ui/failures/FailureMessage';
import { keepTooltipsVisible } from '../ui/text/visible-tooltips';
import { App } from './App';
import { startApp } from './start';

export async function showWindow(): Promise<void> {
  keepTooltipsVisible();
  const root = createRoot(document.getElementById('root') as HTMLElement);
  try {
    await startApp();
    root.render(<App />);
  } catch (error) {
    root.render(
      <main className="centered">
        <FailureMessage failure={toFailure(error)} />
      </main>,
    );
  }
}
