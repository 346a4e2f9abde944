import { counter, logbook, output, tool, z } from 'toolcrib';

const serials = counter('serial', { start: 1000 });
const packed = logbook('packed', z.object({ serial: z.string(), part: z.string() }));

export const pack = tool({
  title: 'Packing station',
  group: 'Workshop',
  icon: 'box',
  description: 'Scan a part. It gets the next serial number, a line in the logbook and a label.',
  // The limit keeps the text within its label, so that no number is spent on one that is cut off.
  input: { part: z.string().trim().min(1).max(60).meta({ description: 'Scan it, or type it and press Enter.' }) },
  sample: { part: 'SAMPLE' },
  clearAfterRun: true,
  async run({ part }) {
    const serial = `S${await serials.next()}`;
    // Logged before there is a label, so that no box can leave without its line.
    await packed.add({ serial, part });
    return output.labels([{ code: { type: 'code128', text: serial }, lines: [{ text: part, bold: true }] }], {
      title: serial,
      name: `${serial}.pdf`,
      stock: { width: 50, height: 25 },
      printer: 'labels',
    });
  },
});
