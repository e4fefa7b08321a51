/**
 * A worker that is started from an address takes its Content-Security-Policy from the server's
 * headers, which static hosts do not set. One that is started from a blob inherits the page's.
 */
export function confineWorkers(): void {
  globalThis.Worker = class extends Worker {
    constructor(script: string | URL, options?: WorkerOptions) {
      const name = new URL(script, location.href).href;
      const loader = new Blob([`import ${JSON.stringify(name)};`], { type: 'text/javascript' });
      // The zip library's workers are blobs already, and are not modules.
      super(name.startsWith('blob:') ? name : URL.createObjectURL(loader), { ...options, name });
    }
  };
}
