import { setTimeout as wait } from 'node:timers/promises';
import { ask, output, progress, stopSignal, tool, z } from 'toolcrib';

const stock = [
  { material: 'Birch ply 4 mm', expected: 24 },
  { material: 'Acrylic 3 mm', expected: 12 },
  { material: 'Walnut veneer', expected: 30 },
];

export const stockCount = tool({
  group: 'Showcase',
  icon: 'box',
  description: 'Asks about each shelf in turn, then lists what is short. Each row leads on to an order.',
  async run() {
    const rows = [];
    for (const [at, { material, expected }] of stock.entries()) {
      progress(`Shelf ${at + 1} of ${stock.length}`, at / stock.length);
      const { counted } = await ask(
        `How many sheets of ${material} are on the shelf?`,
        z.object({ counted: z.int().min(0).default(expected).meta({ unit: 'sheets' }) }),
      );
      console.log(`${material}: counted ${counted}, expected ${expected}`);
      rows.push({ material, counted, sheets: expected - counted });
    }

    progress('Comparing with the books');
    // Stands for slow work. With the signal, Stop ends it at once.
    await wait(500, undefined, { signal: stopSignal() });

    const short = rows.filter(({ sheets }) => sheets > 0);
    if (short.length === 0) return output.text('Nothing is short.', { tone: 'success' });
    return output.table(short, { title: 'Sheets to order', action: { label: 'Order', tool: 'orderSheets' } });
  },
});

// Not in the sidebar: a row opens it, and the columns `material` and `sheets` fill the fields of those names.
export const orderSheets = tool({
  group: 'Showcase',
  hidden: true,
  icon: 'truck',
  description: 'Writes an order to send to the supplier.',
  input: { material: z.string().min(1), sheets: z.int().min(1), urgent: z.boolean().default(false) },
  sample: { material: 'Birch ply 4 mm', sheets: 6 },
  run({ material, sheets, urgent }) {
    const order = `Please send ${sheets} sheets of ${material}${urgent ? ', by tomorrow if you can' : ''}.\n`;
    return output.text(order, { title: 'Order', name: 'order.txt' });
  },
});
