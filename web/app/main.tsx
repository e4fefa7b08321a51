import './styles/index.css';
import '../common/validate.ts';
import { render } from 'preact';
import { startSession } from './saving/session.ts';
import { App } from './shell/app.tsx';
import { confineWorkers } from './shell/confine-workers.ts';
import { bindDocument } from './shell/document.ts';
import { workOffline } from './shell/offline.ts';
import { warmUp } from './shell/warm-up.ts';
import { followReadingChoices } from './state/data.ts';
import { fitOnEveryChange } from './state/fit.ts';

confineWorkers();
warmUp();
followReadingChoices();
fitOnEveryChange();
startSession();
bindDocument();
render(<App />, document.getElementById('app') as HTMLElement);
// Plain http and some private modes have no service workers; the page then needs the network.
if (import.meta.env.PROD) workOffline().catch(() => {});
