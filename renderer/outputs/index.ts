export { LogView } from './log-view';
export { Markdown } from './markup/markdown';
export { OutputList } from './output-list';
export { printOutputs } from './print';
