import * as z from 'zod/mini';
import { namedSheets, sideRange, type SheetName } from '../label-stock';
import { dpiRange, offsetRange, roleLength, type PagePreview, type PrintJob } from '../label-content';
import type { RunFile } from '../outputs';
import { call, index, nothing, operatorCall, runId } from './call';

const within = ({ min, max }: { min: number; max: number }): z.ZodMiniNumber =>
  z.number().check(z.minimum(min), z.maximum(max));

const role = z.string().check(z.trim(), z.minLength(1), z.maxLength(roleLength));
const systemName = z.string().check(z.regex(/^\P{Cc}{1,255}$/u));

/** What a role stands for on this workstation. It is stored like this. */
export const printerShape = z.object({
  role,
  device: z.union([
    z.object({ kind: z.literal('system'), name: systemName }),
    z.object({
      kind: z.literal('zpl'),
      host: z.string().check(z.regex(/^[\w.:%-]{1,255}$/)),
      port: z.int().check(z.minimum(1), z.maximum(65535)),
    }),
  ]),
  dpi: z.int().check(z.minimum(dpiRange.min), z.maximum(dpiRange.max)),
  /** In millimetres, to the right and down. */
  offset: z.object({ x: within(offsetRange), y: within(offsetRange) }),
  /** Which runs in the window print by themselves: none, those of a `clearAfterRun` tool, or all. */
  automatic: z.enum(['never', 'scans', 'always']),
  testStock: z.union([
    z.enum(Object.keys(namedSheets) as SheetName[]),
    z.object({ width: within(sideRange), height: within(sideRange) }),
  ]),
});
export type Printer = z.infer<typeof printerShape>;

const destination = z.union([z.object({ role }), z.object({ system: systemName })]);
export type Destination = z.infer<typeof destination>;

const place = { runId, output: index };
/** The first free position on a sheet, from 1; by default the script's. */
const start = z.optional(z.int().check(z.minimum(1)));

export const labelCalls = {
  /** `from` counts pages from 0. */
  'labels.preview': operatorCall(z.object({ ...place, start, from: index, count: index.check(z.maximum(12)) })).returns<
    PagePreview[]
  >(),
  'labels.export': operatorCall(z.object({ ...place, start })).returns<RunFile>(),
  /** Resolves when the labels are sent, or with `strict` held back. Without `to`, they go to the printer of their role. */
  'labels.print': operatorCall(
    z.object({ ...place, start, to: z.optional(destination), strict: z.optional(z.boolean()) }),
  ).returns<PrintJob>(),
  /** The latest job for this output since the app started. */
  'labels.job': operatorCall(z.object(place)).returns<PrintJob | null>(),

  'printers.list': operatorCall(nothing).returns<Printer[]>(),
  /** The names of the operating system's printers. */
  'printers.system': operatorCall(nothing).returns<string[]>(),
  /** `was` is the role that it had before, if it had one. Another printer's role is refused. */
  'printers.save': call(z.object({ printer: printerShape, was: z.optional(role) })).returns<void>(),
  'printers.remove': call(z.object({ role })).returns<void>(),
  /** Sends one test label, or one sheet of them. The printer need not be saved yet. */
  'printers.test': call(z.object({ printer: printerShape })).returns<{ message: string; warnings: string[] }>(),
};
