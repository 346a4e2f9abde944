export { readImage, type ImageSource } from './read-image';
export { readTable, streamTable } from './read-table';
export type { Cell, Table, TableOptions, TableStream } from '../../tables/types';
export { readText, type TextOptions } from './read-text';
