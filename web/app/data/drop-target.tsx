import type { JSX } from 'preact';
import { lazy, Suspense } from 'preact/compat';
import { useEffect, useState } from 'preact/hooks';
import { Icon } from '../controls/index.ts';
import { offerPastedText, offerTransfer } from './gather.ts';
import { inspect, inspected } from './intake.ts';

const DetailsDialog = lazy(async () => (await import('./details-dialog.tsx')).DetailsDialog);

function onPaste({ clipboardData, target }: ClipboardEvent): void {
  if (!clipboardData || (target instanceof Element && target.closest('input, textarea'))) return;
  const text = clipboardData.getData('text/plain');
  // A spreadsheet puts a picture of the cells on the clipboard too, so the text comes first.
  if (/[\r\n].*\d/.test(text)) offerPastedText(text);
  else if (clipboardData.files.length > 0) offerTransfer(clipboardData);
}

function listenToWindow(setDragging: (dragging: boolean) => void): () => void {
  const listening = new AbortController();
  const onFileDrag = (
    type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
    act: (transfer: DataTransfer) => void,
  ): void => {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      act(event.dataTransfer);
    };
    window.addEventListener(type, listener, listening);
  };
  // Each element under the pointer is entered before the last one is left.
  let depth = 0;
  const setDepth = (next: number): void => {
    depth = Math.max(0, next);
    setDragging(depth > 0);
  };
  onFileDrag('dragenter', () => setDepth(depth + 1));
  onFileDrag('dragleave', () => setDepth(depth - 1));
  onFileDrag('dragover', (transfer) => {
    transfer.dropEffect = 'copy';
  });
  onFileDrag('drop', (transfer) => {
    setDepth(0);
    offerTransfer(transfer);
  });
  window.addEventListener('paste', onPaste, listening);
  return () => listening.abort();
}

/** Makes the whole window take dropped and pasted data, on every page. */
export function DropTarget(): JSX.Element {
  const [dragging, setDragging] = useState(false);
  useEffect(() => listenToWindow(setDragging), []);
  return (
    <>
      {dragging && (
        <div class="drop-overlay">
          <div>
            <Icon name="upload" size={40} />
            <strong>Drop files, folders or archives</strong>
            <span>They are read here, and never leave this browser.</span>
          </div>
        </div>
      )}
      <Suspense fallback={null}>
        {inspected.value && (
          <DetailsDialog opened={inspected.value} onClose={() => inspect(undefined)} />
        )}
      </Suspense>
    </>
  );
}
