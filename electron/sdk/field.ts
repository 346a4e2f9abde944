import { z } from 'zod';
import { colorPattern } from '../common/fields';
import { table } from './table-field';

export type { TableFieldOptions, TableFile, TableFileStream, TableInput } from './table-field';

declare module 'zod/v4/core' {
  /** What `.meta()` can say about a field, beside zod's own `title` and `description`. */
  interface GlobalMeta {
    placeholder?: string;
    /** Shown after a number, and accepted after it when typed. */
    unit?: string;
    /** Such as `multiline`, `secret`, `dateTime`, `number` (no slider) or `json`. */
    widget?: string;
    /** Whether an optional or nullable field starts switched on. */
    enabled?: boolean;
    /** How far a slider moves at a time. It does not limit what can be typed. */
    step?: number;
    /** The words to show for the values of an enum. */
    labels?: Record<string, string>;
    /** In a row schema: other headers under which the column may come. */
    aliases?: readonly string[];
  }
}

/** A ready set of extensions, or one extension such as `.csv`. */
type Accepted = 'image' | 'document' | 'data' | 'table' | 'text' | 'audio' | 'video' | (string & {});

interface FileOptions {
  accept?: Accepted | readonly Accepted[];
}

/** What the script receives, or that with the words to show for it. */
type ChoiceOption = string | { value: string; label: string };

/** One file, or with `multiple` a list of at least one. The script receives absolute paths of files that exist. */
function file(options?: FileOptions & { multiple?: false }): z.ZodString;
function file(options: FileOptions & { multiple: true }): z.ZodArray<z.ZodString>;
function file({ accept, multiple }: FileOptions & { multiple?: boolean } = {}): z.ZodType {
  const one = z.string().meta({ widget: 'file', accept });
  return multiple ? z.array(one).min(1) : one;
}

/** Schemas for what zod has no word for. Each is an ordinary zod schema, to refine, transform and reuse. */
export const field = {
  file,
  table,

  /** The absolute path of a folder that exists. */
  folder: (): z.ZodString => z.string().meta({ widget: 'folder' }),

  /** An absolute path to write to. A name without an extension is given the first of `accept`. */
  saveAs: ({ accept }: FileOptions = {}): z.ZodString => z.string().meta({ widget: 'saveAs', accept }),

  /** A colour as `#rrggbb`. */
  color: (): z.ZodString => z.string().regex(colorPattern).meta({ widget: 'color' }),

  /** Text that is masked, and kept out of history, presets and logs. */
  secret: (): z.ZodString => z.string().meta({ widget: 'secret' }),

  /** A complex number, typed as `3+4i`. */
  complex: (): z.ZodObject<{ re: z.ZodNumber; im: z.ZodNumber }> =>
    z.object({ re: z.number(), im: z.number() }).meta({ widget: 'complex' }),

  /**
   * A dropdown that `load` fills when the form opens, and again when a field that it read changes. Those fields come
   * parsed but not transformed, and are undefined while empty or invalid. The pick is checked again at Run.
   */
  choice<Fields extends object = Record<string, unknown>>(
    load: (otherFields: Partial<Fields>) => readonly ChoiceOption[] | Promise<readonly ChoiceOption[]>,
  ): z.ZodString {
    if (typeof load !== 'function') {
      throw new TypeError('field.choice needs a function that returns the options. For a fixed list, use z.enum.');
    }
    return z.string().meta({ loadOptions: load });
  },
};

// As the type of a plain function's parameter, each of these chooses the widget.

/** The path of a file that exists. */
export type FilePath = string;
/** The path of an image file. */
export type ImageFile = string;
/** The path of a PDF, word-processor or text document. */
export type DocumentFile = string;
/** The path of a folder that exists. */
export type FolderPath = string;
/** A colour as `#rrggbb`. */
export type Color = string;
export type Email = string;
/** A day as `2026-12-31`. */
export type DateText = string;
/** A time of day as `14:30`, with seconds only where they were typed. */
export type TimeText = string;
