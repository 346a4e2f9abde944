// Which scripts must run on the runner's main thread.
import { isMainThread } from 'node:worker_threads';
import { t } from '../common/messages';

/** Its native part takes the whole process down when it is used from a worker. */
const serialPackage = /^(serialport|@serialport\/bindings(-cpp)?)(\/|$)/;
const serialBinary = /[\\/]@serialport[\\/]bindings/;

/** Thrown in a worker to have the request repeated on the main thread. */
export class NeedsMainThread extends Error {}

let refusals = 0;

export function importsSerialPort(specifiers: string[]): boolean {
  return specifiers.some((specifier) => serialPackage.test(specifier));
}

/** A package such as a Modbus client loads serialport by itself, which no import of the script shows. */
export function keepSerialPortOutOfWorker(): void {
  if (isMainThread) return;
  process.dlopen = new Proxy(process.dlopen, {
    apply(load, self, values: unknown[]) {
      if (!serialBinary.test(String(values[1]))) return Reflect.apply(load, self, values);
      refusals += 1;
      throw new Error(t('A package needs serialport, which works only in a tool with "mainThread: true".'));
    },
  });
}

/** Grows each time that serialport is kept out, also where a package has caught the error. */
export function serialPortRefusals(): number {
  return refusals;
}
