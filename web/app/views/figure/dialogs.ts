// Loaded when a figure's menu first needs them.
export { ImageDialog, saveImage } from './image-dialog.tsx';
export { LimitsDialog } from './limits-dialog.tsx';
