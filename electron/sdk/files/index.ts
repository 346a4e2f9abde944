export { readImage, type ImageSource } from './read-image';
export { readTable, streamTable } from './table/read-table';
export type { Cell, Table, TableOptions, TableStream } from './table/types';
export { readText, type TextOptions } from './text/read-text';
