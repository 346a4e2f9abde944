import type { TypedGroup } from '../../../electron/common/fields';
import { parseRowNumbers } from '../../../electron/common/form-values/tables';
import type { TableFieldPreview } from '../../../electron/common/table-field';

/** What each part of the panel is given. */
export interface PartProps {
  preview: TableFieldPreview;
  choices: TypedGroup;
  expanded: boolean;
  /** False in a batch, whose files each have rows of their own. */
  canChooseRows: boolean;
  choose(change: TypedGroup): void;
}

export function chosenText(choices: TypedGroup, name: string): string | undefined {
  const text = choices[name];
  return typeof text === 'string' ? text : undefined;
}

export function chosenRows(choices: TypedGroup, name: 'keepRows' | 'skipRows'): number[] {
  return parseRowNumbers(chosenText(choices, name) ?? '') ?? [];
}

/** The change that reads a row or leaves it out. Where the row was chosen the other way, that choice is undone. */
export function withRow(choices: TypedGroup, row: number, read: boolean): TypedGroup {
  const [wanted, opposite] = read ? (['keepRows', 'skipRows'] as const) : (['skipRows', 'keepRows'] as const);
  const opposed = chosenRows(choices, opposite);
  if (opposed.includes(row)) return { [opposite]: opposed.filter((other) => other !== row).join(', ') };
  return { [wanted]: [...chosenRows(choices, wanted), row].sort((a, b) => a - b).join(', ') };
}
