/** jsPDF loads these to turn web pages and SVG files into PDF, which is never asked of it. */
export const UNUSED_BY_PDF = ['html2canvas', 'dompurify', 'canvg'];
