import type { Field, Typed } from './fields';
import type { ToolIcon } from './tool-icons';

/** Enough of a tool to list and search it. */
export interface ToolSummary {
  id: string;
  title: string;
  description: string;
  group: string;
  /** In a window, where any of the tool's texts is translated: the group's name as shown, and the author's own words. */
  groupTitle?: string;
  original?: { title: string; description: string };
  icon?: ToolIcon;
  hidden: boolean;
  /** Changes whenever the script, or a helper it imports, does. */
  hash: string;
}

export interface Preset {
  name: string;
  typed: Typed;
  /** Shipped in the script, so it cannot be renamed or deleted. */
  shipped: boolean;
  /** The titles of what was saved in it and has no place in the form any more. */
  dropped?: string[];
}

/** All that is known of a tool without loading its script. */
export interface Manifest extends ToolSummary {
  /** Relative to the scripts folder, with forward slashes. */
  script: string;
  exportName: string;
  form: Field;
  inputSchema: Record<string, unknown>;
  warnings: string[];
  presets: Preset[];
  history: boolean;
  clearAfterRun: boolean;
  /** Runs on the runner's main thread, and not in its worker. */
  mainThread?: boolean;
  /** Its runs never overlap, also in a batch, an automation or the API. */
  oneAtATime?: boolean;
  /** The window runs it again as its form changes. */
  live?: boolean;
  /** Its paths are as the author wrote them, relative to the script; `tool.sample` makes them usable. */
  sample?: Typed;
  /** In seconds. */
  timeout?: number;
  confirm?: string;
  /** Markdown. */
  help?: string;
}

export interface GlobalManifest {
  name: string;
  /** The first script that declares it; its schema checks what is typed. */
  script: string;
  field: Field;
  schema: Record<string, unknown>;
}

export interface Problem {
  /** Relative to the scripts folder, with forward slashes. */
  file: string;
  line: number | null;
  message: string;
}

export interface FolderDetails {
  path: string;
  title: string;
  description: string;
  /** The groups that come first, in this order. */
  groups?: string[];
  /** The locale that typed text follows. */
  locale: string;
}

export interface CatalogView {
  folder: FolderDetails;
  /** While `scanning`, the tools are those known so far. */
  state: 'scanning' | 'ready' | 'unreachable';
  tools: ToolSummary[];
  problems: Problem[];
  /** The folder has Python files, and toolcrib.json does not say whether they are scripts. */
  pythonIsOff?: boolean;
  usesRecords?: boolean;
  /** Present where the folder asks for badges: how long a badge lasts while nobody does anything. */
  badgeMinutes?: number;
}
