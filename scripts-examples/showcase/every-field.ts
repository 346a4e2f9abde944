import { field, output, tool, z } from 'toolcrib';

const thicknesses = { Steel: ['1', '2', '3', '5'], Aluminium: ['1', '1.5', '2'], Plywood: ['4', '6', '12'] };
const countries =
  'Austria Belgium Czechia Denmark Finland France Germany Ireland Italy Netherlands Norway Poland Portugal Spain Sweden';

// A schema with a name can be used again, here or from another script.
const address = z.object({ street: z.string(), town: z.string() });

export const everyField = tool({
  title: 'Every field',
  group: 'Showcase',
  icon: 'checklist',
  description: 'One of each widget. Run it to see the values that a script receives.',
  input: z.object({
    text: z.object({
      name: z.string().min(2).default('Bracket').describe('At least two characters.'),
      notes: z.string().default('Deburr all edges.\nPack in tens.').meta({ widget: 'multiline' }),
      partNumber: z
        .string()
        .regex(/^[A-Z]{2}-\d{4}$/, 'must be two capitals, a dash and four digits')
        .default('BR-0042'),
      email: z.email().default('office@example.com'),
      website: z.url().optional(),
      accessCode: field.secret().optional().describe('Masked, and kept out of history.'),
    }),

    numbers: z.object({
      quantity: z.int().positive().default(25),
      length: z.number().positive().default(120.5).meta({ unit: 'mm' }).describe('2,5 and 2.5 both work.'),
      power: z.int().min(0).max(100).default(80).meta({ unit: '%' }),
      serialNumber: z.bigint().default(9007199254740993n),
      impedance: field.complex().default({ re: 50, im: -12 }).meta({ unit: 'Ω' }),
    }),

    choices: z.object({
      rushJob: z.boolean().default(false),
      material: z.enum(['Steel', 'Aluminium', 'Plywood']).default('Steel'),
      thickness: field
        .choice<{ material: keyof typeof thicknesses }>(({ material }) =>
          material ? thicknesses[material].map((value) => ({ value, label: `${value} mm` })) : [],
        )
        .optional()
        .meta({ enabled: true, description: 'Offered according to the material.' }),
      country: z.enum(countries.split(' ')).default('Ireland'),
      finishes: z.set(z.enum(['Brushed', 'Painted', 'Engraved'])).default(new Set(['Brushed'] as const)),
      colour: field.color().default('#2456d3'),
    }),

    dates: z.object({
      dueDay: z.date().default(() => new Date()),
      shiftStart: z.iso.time().default('06:30'),
      collection: z.iso.datetime({ local: true }).optional(),
    }),

    files: z.object({
      drawing: field.file({ accept: 'image' }).optional().meta({ enabled: true }),
      attachments: z.array(field.file({ accept: ['document', '.dxf'] })),
      partsList: field.table(z.object({ part: z.string(), quantity: z.int().default(1) })).optional(),
      jobFolder: field.folder().optional(),
      report: field.saveAs({ accept: '.csv' }).optional(),
    }),

    lists: z.object({
      holes: z.array(z.number().positive().meta({ unit: 'mm' })).default([4, 6.5]),
      origin: z.tuple([z.number().meta({ title: 'X' }), z.number().meta({ title: 'Y' })]).default([0, 0]),
      parts: z.array(z.object({ part: z.string(), minutes: z.number() })).default([{ part: 'Base', minutes: 12 }]),
      grid: z.array(z.array(z.string())),
      prices: z.record(z.string(), z.number()).default({ Steel: 4.2 }),
    }),

    shape: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('Circle'), radius: z.number().default(40).meta({ unit: 'mm' }) }),
      z.object({ kind: z.literal('Rectangle'), width: z.number(), height: z.number() }),
    ]),
    deliveryAddress: address.optional(),
    extra: z.any().default({ machine: 'Laser 2' }).describe('Anything, as JSON.'),
  }),
  sample: {
    files: {
      drawing: '../workshop/samples/lake.jpg',
      attachments: ['../documents/samples/laser-care.pdf'],
      partsList: '../workshop/samples/cut-list.csv',
    },
  },
  run: (input) => output.json(input),
});
