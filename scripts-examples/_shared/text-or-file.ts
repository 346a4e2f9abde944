import { field, z, type ToolOutput } from 'toolcrib';
import { readText } from 'toolcrib/files';
import { readingNotes } from './files';

export interface TextOrFile {
  text?: string;
  file?: string;
}

/** Two fields, of which the operator fills one. Add a tool's own with `.safeExtend()`. */
export function textOrFile(
  title: string,
): z.ZodObject<{ text: z.ZodDefault<z.ZodString>; file: z.ZodOptional<z.ZodString> }> {
  return z
    .object({
      text: z
        .string()
        .default('')
        .meta({ title, widget: 'multiline', placeholder: 'Paste here, or choose a file below' }),
      file: field.file().optional().meta({ enabled: true }),
    })
    .refine(({ text, file }) => text !== '' || file, { path: ['text'], message: 'Paste some text, or choose a file.' })
    .refine(({ text, file }) => text === '' || !file, {
      path: ['file'],
      message: 'There is both text and a file. Clear one of them.',
    });
}

/** `notes` tells the operator when a file's encoding had to be guessed. */
export async function textOf({ text = '', file }: TextOrFile): Promise<{ text: string; notes: ToolOutput[] }> {
  const notes: string[] = [];
  return {
    text: file ? await readText(file, { onNote: (note) => notes.push(note) }) : text,
    notes: readingNotes(notes),
  };
}
