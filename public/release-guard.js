// Runs in the service worker, ahead of Workbox. A release that takes over deletes the files of the
// one before it, so it may do so only when no other tab needs them.
async function takeOverIfAlone([reply]) {
  const { scope } = self.registration;
  const pages = await self.clients.matchAll({ includeUncontrolled: true });
  const tabs = pages.filter(({ url }) => url.replace(/(index\.html)?([?#].*)?$/, '') === scope);
  if (tabs.length > 1) reply?.postMessage('refused');
  else await self.skipWaiting();
}

self.addEventListener('message', (event) => {
  if (event.data?.type !== 'SKIP_WAITING') return;
  event.stopImmediatePropagation();
  event.waitUntil(takeOverIfAlone(event.ports));
});
