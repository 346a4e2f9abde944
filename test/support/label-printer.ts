import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { Printer } from '../../electron/common/contract/label-calls';
import type { Raster } from './pdf-tools';

/** A network label printer on this machine. It hangs up when a job has ended, unless `onJob` takes that over. */
export async function loopbackPrinter() {
  const open = new Set<Socket>();
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    const pieces: Buffer[] = [];
    printer.connections++;
    printer.mostAtOnce = Math.max(printer.mostAtOnce, open.add(socket).size);
    const hangUp = () => void (open.delete(socket), socket.end());
    socket.on('error', () => {}).on('close', () => open.delete(socket));
    socket.on('data', (piece: Buffer) => pieces.push(piece));
    socket.on('end', () => {
      printer.jobs.push(Buffer.concat(pieces).toString('latin1'));
      printer.onJob(hangUp);
    });
    printer.onConnection(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const printer = {
    port,
    jobs: [] as string[],
    connections: 0,
    mostAtOnce: 0,
    onConnection: (_socket: Socket): void => {},
    onJob: (hangUp: () => void): void => hangUp(),
    /** As Settings would save it. */
    as: (role: string, change?: Partial<Printer>): Printer => ({
      role,
      device: { kind: 'zpl', host: '127.0.0.1', port },
      dpi: 203,
      offset: { x: 0, y: 0 },
      automatic: 'never',
      testStock: { width: 50, height: 25 },
      ...change,
    }),
    close() {
      for (const socket of open) socket.destroy();
      return new Promise((resolve) => server.close(resolve));
    },
  };
  return printer;
}

export interface DecodedLabel extends Raster {
  /** Text fields are not drawn, since their font is the printer's. */
  texts: string[];
}

/** Reads ZPL as a printer does, where each ^ or ~ starts a command. It throws on any command but those expected. */
export function decodeZpl(zpl: string): DecodedLabel[] {
  const labels: DecodedLabel[] = [];
  let label!: DecodedLabel;
  let [x, y, escaped] = [0, 0, false];
  for (const command of zpl.replaceAll('\n', '').split(/(?=[\^~])/)) {
    const [name, data] = [command.slice(0, 3), command.slice(3)];
    const numbers = data.split(',').map(Number);
    if (name === '^XA') label = { width: 0, height: 0, greys: new Uint8Array(), texts: [] };
    else if (name === '^XZ') labels.push(label);
    else if (name === '^PW') label.width = numbers[0];
    else if (name === '^LL') label.greys = new Uint8Array(label.width * (label.height = numbers[0])).fill(255);
    else if (name === '^FO' || name === '^FT') [x, y] = numbers;
    else if (name === '^FH' || name === '^FS') escaped = name === '^FH';
    else if (name === '^FD') {
      const byte = (_: string, hex: string) => String.fromCharCode(parseInt(hex, 16));
      label.texts.push(Buffer.from(escaped ? data.replace(/_(..)/g, byte) : data, 'latin1').toString());
    } else if (name === '^GF') drawGraphic(label, x, y, data);
    else if (!/^\^(CI28|LH0,0|PQ1|A0N,\d+,\d+|FB\d+,1,0,C)$/.test(command)) throw new Error(`Unexpected: ${command}`);
    if (!(x >= 0 && y >= 0)) throw new Error(`Off the label: ${command}`);
  }
  return labels;
}

function drawGraphic(label: Raster, x: number, y: number, field: string) {
  const [, total, perRow, data] = /^A,(\d+),\1,(\d+),([\dA-F,:]*)$/.exec(field)!;
  const digits = Number(perRow) * 2;
  const rows: string[] = [];
  let row = '';
  for (const sign of data) {
    row = sign === ':' ? rows.at(-1)! : sign === ',' ? row.padEnd(digits, '0') : row + sign;
    if (row.length < digits) continue;
    rows.push(row);
    row = '';
  }
  if (rows.length * Number(perRow) !== Number(total) || Number(total) > 99_999) throw new Error('A wrong byte count.');
  rows.forEach((hex, down) => {
    for (let across = 0; across < digits * 4; across++) {
      if (!((parseInt(hex[across >> 2], 16) << (across & 3)) & 8)) continue;
      if (x + across >= label.width || y + down >= label.height) throw new Error('A dot is off the label.');
      label.greys[(y + down) * label.width + x + across] = 0;
    }
  });
}
