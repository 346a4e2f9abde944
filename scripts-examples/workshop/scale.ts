// Importing serialport puts this script on the main thread, which that package needs.
import { once } from 'node:events';
import { RegexParser, SerialPort } from 'serialport';
import { globalVariable, progress, tool, z } from 'toolcrib';

const portName = globalVariable('scalePort', z.string().min(1).meta({ description: 'Such as COM3 or /dev/ttyUSB0.' }));
const baudRate = globalVariable('scaleBaudRate', z.int().positive().default(9600));

const gramsPerUnit: Record<string, number> = { mg: 0.001, g: 1, kg: 1000, oz: 28.349523125, lb: 453.59237 };
const secondsToSettle = 10;

export const weigh = tool({
  title: 'Weigh and count',
  group: 'Workshop',
  icon: 'scale',
  description: 'Read a scale on a serial port, and count parts by their weight.',
  help: 'For scales that speak MT-SICS, as those of Mettler Toledo do and many others can. Set the port in Globals.',
  input: {
    pieceWeight: z.number().positive().optional().meta({ title: 'Weight of one piece', unit: 'g' }),
  },
  sample: { pieceWeight: 2.5 },
  async run({ pieceWeight }) {
    progress('Waiting for the scale to settle');
    const { amount, unit } = parseWeight(await askScale('S'));
    const weight = `${amount} ${unit}`;
    if (pieceWeight === undefined) return weight;
    const grams = gramsPerUnit[unit];
    if (grams === undefined) throw new Error(`The scale shows ${weight}. Set it to grams to count parts.`);
    return `${weight}: ${Math.round((Number(amount) * grams) / pieceWeight)} pieces`;
  },
});

/** Sends one command, and resolves to the line that answers it. */
async function askScale(command: string): Promise<string> {
  const path = portName.value;
  const port = new SerialPort({ path, baudRate: baudRate.value });
  await once(port, 'open').catch((error: Error) => {
    throw new Error(
      `The port ${path} could not be opened. Check the cable, and the port in Globals. (${error.message})`,
    );
  });
  try {
    const lines = port.pipe(new RegexParser({ regex: /[\r\n]+/ }));
    port.write(`${command}\r\n`);
    const [line] = await once(lines, 'data', { signal: AbortSignal.timeout(secondsToSettle * 1000) });
    return String(line).trim();
  } catch {
    throw new Error(`The scale on ${path} did not answer. Check that it is on, and the baud rate in Globals.`);
  } finally {
    await new Promise((closed) => port.close(closed));
  }
}

/** `S S     100.00 g` is a stable weight. Any other answer is no weight, whatever digits it holds. */
function parseWeight(answer: string): { amount: string; unit: string } {
  const [, amount, unit] = /^S S +(-?\d+(?:\.\d+)?) +(\S+)$/.exec(answer) ?? [];
  if (amount && unit) return { amount, unit };
  if (answer === 'S +') throw new Error('The scale is overloaded.');
  if (answer === 'S -') throw new Error('The scale is below its range. Check that its pan is in place.');
  if (/^S [ID]\b/.test(answer)) throw new Error('The scale did not settle. Try again.');
  throw new Error(`The scale answered "${answer}", which is not a weight. Set it to MT-SICS.`);
}
