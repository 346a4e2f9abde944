import type { ReactElement, ReactNode } from 'react';
import type { Output, OutputOf } from '../../electron/common/outputs';

/** An output, and what the engine needs to find it again. */
export interface Shown<Kind extends Output['kind'] = Output['kind']> {
  output: OutputOf<Kind>;
  place: { runId: string; output: number };
}

export type RowActionHandler = (tool: string, row: Record<string, string>) => void;

export interface ViewProps<Kind extends Output['kind'] = Output['kind']> extends Shown<Kind> {
  /** The run has no other output. */
  alone: boolean;
  onRowAction: RowActionHandler;
}

/** What each file in views/ exports. */
export interface ViewModule<Kind extends Output['kind'] = Output['kind']> {
  View(props: ViewProps<Kind>): ReactElement;
  /** The whole output, with nothing left to scroll or to load. */
  print(shown: Shown<Kind>): Promise<ReactNode>;
}
