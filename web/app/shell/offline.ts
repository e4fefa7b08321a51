import { notify } from '../state/notices.ts';
import { embeddedFigure } from '../state/view.ts';

const POLL_MS = 1000;
const LONGEST_WAIT_MS = 20_000;
const UPDATE_CHECK_MS = 60 * 60 * 1000;

/** Whether this tab asked for the new release, and so reloads when it takes over. */
let switching = false;

/** Ends in a reload, unless another tab needs the old release (public/release-guard.js). */
async function switchTo(worker: ServiceWorker): Promise<void> {
  switching = true;
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ type: 'SKIP_WAITING' }, [port2]);
  await new Promise((refused) => {
    port1.onmessage = refused;
  });
  switching = false;
}

function offerReload(run: () => void, text = 'A new release of Lexiscope is ready.'): void {
  if (!embeddedFigure.value) notify(text, { lasting: true, action: { label: 'Reload', run } });
}

async function switchOrExplain(worker: ServiceWorker): Promise<void> {
  await switchTo(worker);
  offerReload(
    () => switchOrExplain(worker),
    'Close the other tabs of Lexiscope first: they still use this release.',
  );
}

function watchForRelease(registration: ServiceWorkerRegistration): void {
  const offerIfReady = (): void => {
    const { active, waiting } = registration;
    if (active && waiting) offerReload(() => switchOrExplain(waiting));
  };
  const watch = (): void => registration.installing?.addEventListener('statechange', offerIfReady);
  // Registering waits for the browser's own update, which may thus be over already.
  offerIfReady();
  watch();
  registration.addEventListener('updatefound', watch);
  // A failed check only means that the network is down.
  const check = (): void => void registration.update().catch(() => {});
  check();
  setInterval(check, UPDATE_CHECK_MS);
}

/** The first plot has the network to itself. A page without plots does not wait for ever. */
async function afterFirstPlot(): Promise<void> {
  const isDrawn = (): boolean => !!document.querySelector('.js-plotly-plot:not([aria-busy])');
  for (let waited = 0; waited < LONGEST_WAIT_MS && !isDrawn(); waited += POLL_MS) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

/**
 * Keeps the whole site in a cache. A new release waits in a cache of its own until the user reloads,
 * so that a running page never mixes the files of two releases.
 */
export async function workOffline(): Promise<void> {
  const container = navigator.serviceWorker;
  let controlled = container.controller !== null;
  container.addEventListener('controllerchange', () => {
    if (switching) location.reload();
    else if (controlled) offerReload(() => location.reload());
    controlled = true;
  });
  const waiting = controlled ? (await container.getRegistration())?.waiting : undefined;
  // A reload alone does not let a waiting release in, and nothing is under way yet.
  if (waiting) await switchTo(waiting);
  if (!controlled) await afterFirstPlot();
  watchForRelease(await container.register('./sw.js'));
}
