// Built as a bundle of its own, which `field.table` loads when it first meets a file.
export { previewTable } from '../tables/preview';
export { readTable, streamTable } from './files/read-table';
