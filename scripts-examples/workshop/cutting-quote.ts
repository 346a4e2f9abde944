import { field, globalVariable, output, tool, z } from 'toolcrib';
import { readingNotes } from '../_shared/files';

const hourlyRate = globalVariable('hourlyRate', z.number().positive().default(45).meta({ unit: 'per hour' }));
const materialMarkup = globalVariable('materialMarkup', z.number().min(0).default(20).meta({ unit: '%' }));
const minimumCharge = globalVariable('minimumCharge', z.number().min(0).default(15));
const currency = globalVariable('currency', z.string().default('EUR').meta({ description: 'Shown after prices.' }));

const cut = z.object({
  part: z.string().meta({ aliases: ['Item', 'Part name', 'Name', 'Description'] }),
  minutes: z
    .number()
    .min(0)
    .meta({ unit: 'min', aliases: ['Time', 'Cut time', 'Cutting time', 'Machine time'] }),
  quantity: z
    .int()
    .min(0)
    .default(1)
    .meta({ aliases: ['Qty', 'Pieces', 'Pcs'] }),
  materialCost: z
    .number()
    .min(0)
    .default(0)
    // With a unit, prices in another currency give a warning.
    .meta({ unit: currency.value, aliases: ['Material price'] }),
});

export const cuttingQuote = tool({
  title: 'Cutting quote',
  group: 'Workshop',
  icon: 'money',
  description: 'Price a job from its cut list, at the rates set in Globals.',
  help: `The cut list is a CSV or Excel file with a row for each part. **Try a sample** chooses one for you.

| Column | Holds |
| --- | --- |
| Part | Its name |
| Minutes | Machine time for one piece |
| Quantity | Optional: 1 if left out |
| Material cost | Optional: what the material for one piece costs you |

### My columns have other names

Once the file is chosen, pick each column in the dropdowns below it. That is remembered for files with the same headers.

### Where do I change the prices?

The hourly rate, material markup, minimum charge and currency stand under the form. Press **Change** beside them.`,
  input: z.object({
    cutList: field.table(cut),
    setup: z.number().min(0).default(10).meta({ title: 'Set-up time', unit: 'min' }),
  }),
  sample: { cutList: 'samples/cut-list.csv' },
  run({ cutList: { rows, notes, warnings }, setup }) {
    if (rows.length === 0) throw new Error('The cut list has a header, but no parts.');

    const line = (Item: string, Quantity: number, Minutes: number, material: number) => {
      const each = (Minutes / 60) * hourlyRate.value + material * (1 + materialMarkup.value / 100);
      return { Item, Quantity, Minutes: inCents(Minutes * Quantity), Price: inCents(each * Quantity) };
    };
    const lines = rows.map((row) => line(row.part, row.quantity, row.minutes, row.materialCost));
    if (setup > 0) lines.push(line('Set-up', 1, setup, 0));
    // The rounded lines are added up, so that the customer's calculator agrees.
    const sum = inCents(lines.reduce((total, { Price }) => total + Price, 0));
    const total = Math.max(sum, minimumCharge.value);
    if (total > sum)
      lines.push({ Item: 'Up to the minimum charge', Quantity: 1, Minutes: 0, Price: inCents(total - sum) });
    return [
      output.text(`Total: ${total.toFixed(2)} ${currency.value}`, { tone: 'success' }),
      output.table(lines, { title: 'Quote', name: 'quote', formats: { Price: '0.00' } }),
      ...readingNotes(notes, warnings),
    ];
  },
});

/** Rounds 1.005 up, though in binary it is a little less than that. */
function inCents(amount: number): number {
  return Math.round(Number((amount * 100).toPrecision(13))) / 100;
}
