import type { Printer } from './contract/label-calls';

export const zplPort = 9100;

export function deviceName({ device }: Pick<Printer, 'device'>): string {
  if (device.kind === 'system') return device.name;
  if (device.port === zplPort) return device.host;
  return `${device.host.includes(':') ? `[${device.host}]` : device.host}:${device.port}`;
}

/** A supervisor who types "Labels" means the script's 'labels'. */
export function roleKey(role: string): string {
  return role.trim().normalize().toLowerCase();
}

export function printerFor(role: string | undefined, printers: Printer[]): Printer | undefined {
  return role === undefined ? undefined : printers.find((printer) => roleKey(printer.role) === roleKey(role));
}
