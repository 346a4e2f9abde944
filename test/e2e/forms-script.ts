/** The script whose forms forms.spec.ts fills in. Most of its tools answer with what they were given. */
export const tools = `
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { inspect } from 'node:util';
import { field, tool, z } from 'toolcrib';

const show = (input: unknown) => 'Got ' + inspect(input, { depth: 9, breakLength: Infinity, compact: 9 });
const echo = (input: z.ZodRawShape) => tool({ input, run: show });

export const scalars = echo({
  name: z.string(),
  age: z.int().min(18).max(120),
  price: z.number().default(3).meta({ unit: 'EUR' }),
  key: field.secret().transform((key) => key.length),
  rush: z.boolean(),
  size: z.literal([1, 2]),
  country: z.enum(Array.from({ length: 300 }, (_, index) => 'Land ' + index)),
  day: z.iso.date(),
  colour: field.color(),
  extra: z.any(),
});

export const wrappers = echo({
  nickname: z.string().optional(),
  copies: z.int().default(2).optional(),
  note: z.string().nullable(),
  address: z.object({ street: z.string() }).optional(),
  shape: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('circle'), radius: z.number() }),
    z.object({ kind: z.literal('square'), side: z.number().default(5) }),
  ]),
});

export const lists = echo({
  holes: z.array(z.number().positive()).max(4).default([4]),
  tags: z.array(z.string()),
  finishes: z.set(z.enum(['brushed', 'painted'])),
  parts: z.array(z.object({ part: z.string(), minutes: z.number() })),
  prices: z.map(z.string(), z.number()),
});

export const manyItems = tool({ input: { values: z.array(z.int()) }, run: ({ values }) => 'Got ' + values.length });

let runs = 0;
export const dependent = tool({
  input: {
    machine: z.string().default('saw'),
    other: z.string().default(''),
    program: field.choice<{ machine: string }>(async ({ machine }) => {
      if (machine === 'broken') throw new Error('The machine is off.');
      if (machine === 'slow') {
        writeFileSync(process.env.FORMS_SIGNALS + '/asked', '');
        while (!existsSync(process.env.FORMS_SIGNALS + '/go')) await setTimeout(10);
        setTimeout(0).then(() => writeFileSync(process.env.FORMS_SIGNALS + '/answered', ''));
      }
      return ['any', machine + ' ' + runs];
    }),
  },
  run: ({ program }) => (runs++, 'Got ' + program),
});

export const files = tool({
  input: {
    photo: field.file({ accept: 'image' }),
    sheets: field.file({ multiple: true }),
    letter: z.file(),
  },
  run: async ({ photo, sheets, letter }) => show([basename(photo), sheets.map((path) => readFileSync(path, 'utf8')), await letter.text()]),
});

export const oneFile = tool({ input: { sheet: field.file() }, run: ({ sheet }) => 'Got ' + readFileSync(sheet, 'utf8') });

export const places = echo({ source: field.folder(), target: field.saveAs({ accept: '.csv' }) });

export const scanned = echo({ job: z.string(), spare: z.string().optional(), parts: z.array(z.string()), count: z.int() });

export const edited = echo({ kept: z.string(), changing: z.enum(['a', 'b']) });
`;
