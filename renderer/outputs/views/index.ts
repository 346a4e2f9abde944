import { t } from '../../../electron/common/messages';
import type { Output } from '../../../electron/common/outputs';
import type { ViewModule } from '../view';
import * as file from './file-view';
import * as image from './image-view';
import * as json from './json-view';
import * as markdown from './markdown-view';
import * as table from './table-view';
import * as text from './text-view';

type Entry<Kind extends Output['kind']> = ViewModule<Kind> | (() => Promise<ViewModule<Kind>>);

/** The compiler asks for an entry for each kind. A view that brings a library with it is a function, and loads when it is first needed. */
const views: { [Kind in Output['kind']]: Entry<Kind> } = {
  text,
  json,
  table,
  file,
  image,
  markdown,
  changes: () => import('./changes-view'),
  chart: () => import('./chart-view'),
  diff: () => import('./diff-view'),
  html: () => import('./html-view'),
  labels: () => import('./labels-view'),
};

export function viewFor(kind: Output['kind']): ViewModule | Promise<ViewModule> {
  const entry = views[kind] as Entry<Output['kind']> | undefined;
  if (!entry) return Promise.reject(new Error(t('This output needs a newer version of Toolcrib.')));
  return typeof entry === 'function' ? entry() : entry;
}
