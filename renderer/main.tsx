import './ui/theme.css';
import './ui/controls.css';
import { reachMain } from './app/bridge';

// Main is reached while the rest of the code is compiled. A failure is shown once that has started.
reachMain().catch(() => undefined);
void import('./app/show-window').then(({ showWindow }) => showWindow());
