// Built as a bundle of its own, so that a script that has no table does not load it.
export { previewTable } from '../tables/preview';
export { readTable, streamTable } from './files/read-table';
