import { serve } from './serve.ts';

const handle = serve((reply) => self.postMessage(reply));
self.onmessage = (event: MessageEvent) => handle(event.data);
