import { field, z } from 'toolcrib';
import { readText } from 'toolcrib/files';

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

export async function textOf({ text = '', file }: TextOrFile): Promise<string> {
  return file ? readText(file) : text;
}
