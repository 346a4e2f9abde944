import type { Printer } from '../../electron/common/contract/label-calls';
import { namedSheets, sideRange, type SheetName, type Stock } from '../../electron/common/label-stock';
import { offsetRange } from '../../electron/common/label-content';
import { t } from '../../electron/common/messages';
import { deviceName, zplPort } from '../../electron/common/printers';

/** A printer as its form holds it. `device` is `zpl`, or `system:` and a name; `stock` is `roll` or a sheet's name. */
export type Draft = Record<
  'role' | 'device' | 'address' | 'dpi' | 'right' | 'down' | 'automatic' | 'stock' | 'width' | 'height',
  string
>;
export type DraftErrors = Partial<Draft>;

export function newDraft({ role = 'labels', stock }: { role?: string; stock?: Stock } = {}): Draft {
  const sheet = Object.entries(namedSheets).find(([, named]) => JSON.stringify(named) === JSON.stringify(stock))?.[0];
  const { width = 50, height = 25 } = stock?.sheet ? {} : { ...stock };
  return {
    role,
    device: '',
    address: '',
    dpi: stock?.sheet ? '600' : '203',
    right: '0',
    down: '0',
    automatic: 'never',
    stock: sheet ?? 'roll',
    width: String(width),
    height: String(height),
  };
}

export function draftOf(printer: Printer): Draft {
  const { role, device, dpi, offset, automatic, testStock } = printer;
  return {
    ...newDraft({ role, stock: typeof testStock === 'string' ? namedSheets[testStock] : testStock }),
    ...(device.kind === 'zpl' ? { device: 'zpl', address: deviceName(printer) } : { device: `system:${device.name}` }),
    dpi: String(dpi),
    right: String(offset.x),
    down: String(offset.y),
    automatic,
  };
}

export function readDraft(draft: Draft): { printer?: Printer; errors: DraftErrors } {
  const errors: DraftErrors = {};
  function millimetres(key: keyof Draft, { min, max }: { min: number; max: number }): number {
    const text = draft[key].trim().replace(',', '.');
    const value = /^[-+]?(\d+|\d*\.\d{1,2})$/.test(text) ? Number(text) : NaN;
    if (!(value >= min && value <= max)) errors[key] = t('Enter a number from {min} to {max}.', { min, max });
    return value;
  }

  const role = draft.role.trim();
  if (role === '') errors.role = t('Enter the role that the tool names, such as "labels".');
  if (draft.device === '') errors.device = t('Choose a printer.');
  const isZpl = draft.device === 'zpl';
  const [, inBrackets, plain, digits] = /^(?:\[([\w.:%]+)\]|([\w.-]+))(?::(\d+))?$/.exec(draft.address.trim()) ?? [];
  const bare = /^[\da-f]*(:[\da-f]*){2,7}$/i.exec(draft.address.trim())?.[0];
  const [host = '', port] = [inBrackets ?? plain ?? bare, Number(digits ?? zplPort)];
  if (isZpl && (!isHost(host) || port < 1 || port > 65535))
    errors.address = t('Enter a name or an IP address, such as 192.168.1.50.');

  const printer: Printer = {
    role,
    device: isZpl ? { kind: 'zpl', host, port } : { kind: 'system', name: draft.device.slice('system:'.length) },
    dpi: Number(draft.dpi),
    offset: { x: millimetres('right', offsetRange), y: millimetres('down', offsetRange) },
    automatic: draft.automatic as Printer['automatic'],
    testStock:
      isZpl || draft.stock === 'roll'
        ? { width: millimetres('width', sideRange), height: millimetres('height', sideRange) }
        : (draft.stock as SheetName),
  };
  return Object.keys(errors).length > 0 ? { errors } : { printer, errors };
}

/** Printers show addresses such as 192.168.001.050, which the system would read as octal: another machine's. */
function isHost(host: string): boolean {
  if (!/^[\d.]*$/.test(host)) return host.length <= 255;
  const parts = host.split('.');
  return parts.length === 4 && parts.every((part) => String(Number(part)) === part && Number(part) <= 255);
}
