// What lib/_toolcrib/read finds in a script's syntax tree.

/** How the process that runs the script finds a class. */
export interface ClassPlace {
  file: string;
  module: string;
  name: string;
}

/** As text, because JSON would round a long number. */
export type Bounds = Partial<Record<'gt' | 'ge' | 'lt' | 'le' | 'multiple_of' | 'decimal_places', string>>;

export interface Choice {
  value: string | number | boolean;
  /** What stands for it on a command line. */
  text?: string;
  /** For a member of an enum. */
  member?: string;
  owner?: ClassPlace;
}

export type Shape =
  | { kind: 'none' | 'any' | 'bool' | 'time' | 'datetime' }
  /** With a `name`, it has a type that could not be resolved. */
  | { kind: 'untyped'; name?: string }
  | { kind: 'str'; build?: 'secret' | 'uuid'; min?: number; max?: number; pattern?: string }
  /** With `whole`, a float that has no fraction is passed as an int. */
  | ({ kind: 'int' | 'float' | 'decimal' | 'date'; whole?: boolean } & Bounds)
  | { kind: 'path'; mode?: 'file' | 'folder' | 'saveAs' }
  | { kind: 'choice'; options: Choice[] }
  | { kind: 'list'; item: Shape; build?: 'list' | 'tuple' | 'set' | 'frozenset'; min?: number; max?: number }
  | { kind: 'tuple'; items: Shape[] }
  | { kind: 'dict'; key: Shape; value: Shape }
  /** Without an `owner`, it is a TypedDict. */
  | { kind: 'object'; name: string; members: Member[]; owner?: ClassPlace | null }
  | { kind: 'union'; shapes: Shape[] };

/** A parameter, or a field of a class. */
export interface Member {
  key: string;
  shape: Shape;
  title?: string | null;
  help?: string | null;
  /** Where it is a constant. An int and a Decimal are text, and a dict is a list of pairs. */
  default?: unknown;
  /** It can be left out, and Python then works out its default. */
  optional?: boolean;
  /** That default, as it is written. */
  hint?: string | null;
}

export type Argument = Omit<Member, 'shape' | 'optional'> & { flag: string | null; required: boolean } & (
    | { kind: 'count' }
    /** `off` is the flag that says the opposite. A `greedy` one would take the next word for its value. */
    | { kind: 'flag'; off?: string; greedy?: boolean }
    | { kind: 'value'; shape: Shape; count: number | '?' | '*' | '+' | '...'; repeats: boolean }
  );

export interface Command {
  name: string;
  description: string | null;
  arguments: Argument[];
  /** Of each group's arguments, given by position, one at most may be used. */
  groups: { members: number[]; required: boolean }[];
  commands: Command[];
  needsCommand: boolean;
  /** The lines that declare something which could not be read; 0 stands for the whole script. */
  unread: number[];
  /** A word that starts with one of these characters is not taken for a value. */
  prefixes: string;
}

interface ToolFacts {
  name: string;
  line: number | null;
  description: string;
  help: string;
  /** Lines of its docstring such as `@icon ruler`. */
  tags: Partial<Record<'title' | 'group' | 'icon' | 'sample' | 'live' | 'parallel', string>>;
  warnings: string[];
}

export interface FunctionTool extends ToolFacts {
  kind: 'function';
  members: (Member & { passing: 'position' | 'name' | 'rest' | 'names' })[];
}

export interface CommandTool extends ToolFacts {
  kind: 'command';
  library: 'argparse' | 'click';
  command: Command;
  /** The function to call, where the script does not call it itself. */
  entry: string | null;
  readsInput: boolean;
}

export interface Reading {
  tools: (FunctionTool | CommandTool)[];
  problem?: { file: string; line: number | null; message: string };
  /** By full path: the script, its local modules, and the files that would be imported if they were there. */
  files: [path: string, digest: string][];
  module: string;
  /** Further folders to import from. */
  paths: string[];
  /** It asks for the time as it is imported. */
  readsClock: boolean;
  /** It leaves work for the end of its process. */
  mustExit: boolean;
}
