import './ui/theme.css';
import './ui/controls/controls.css';
import { reachMain } from './workbench/requests/bridge';

// Main is reached while the rest of the code is compiled. A failure is shown once that has started.
reachMain().catch(() => undefined);
void import('./shell/show-window').then(({ showWindow }) => showWindow());
