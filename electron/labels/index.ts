// A bundle of its own, with the font and the PDF writer, which is loaded when a run first returns labels.
export { flattened, mayLoseText } from './images';
export { writePageBitmaps } from './page-bitmaps';
export { drawJob, type LabelJob } from './pages';
export { writePdf } from './pdf';
export { previewsOf } from './svg';
export { writeZpl } from './zpl';
