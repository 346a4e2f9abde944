/** What `tool({ icon })` can name. Scripts rely on these names, so none is ever taken away. */
export const toolIcons = [
  'barcode',
  'box',
  'calculator',
  'calendar',
  'chart',
  'checklist',
  'clock',
  'code',
  'compare',
  'convert',
  'cut',
  'document',
  'filter',
  'folder',
  'globe',
  'image',
  'label',
  'mail',
  'money',
  'paint',
  'person',
  'printer',
  'ruler',
  'scale',
  'search',
  'table',
  'text',
  'truck',
  'wrench',
] as const;

export type ToolIcon = (typeof toolIcons)[number];

export function isToolIcon(name: unknown): name is ToolIcon {
  return toolIcons.some((icon) => icon === name);
}
