import { createHash, randomBytes } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { hostname, networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { agreeOnId, readClaim } from './claim';
import { ownerOnlyFolder } from './owner-only';

export interface Workstation {
  /** Twelve hexadecimal digits. It lasts, and differs between machines of one name and between copies of one disk. */
  id: string;
  /** For people. */
  name: string;
}

interface Machine {
  name: string;
  /** Of its network adapters: all that tells two copies of one disk apart. */
  addresses: string[];
}

/**
 * Addresses that software made up, which a copy of the disk may have too: those marked as local, then those of the
 * virtual adapters of VMware, Hyper-V and common VPNs.
 */
const madeUp = /^(.[2367abef]|00:50:56:c0|00:15:5d|00:05:9a|00:09:0f|00:ff)/;

/** `home` is Toolcrib's data folder. The first call ever stores the id there. */
export async function thisWorkstation(home: string, { name, addresses } = thisMachine()): Promise<Workstation> {
  const path = join(home, 'workstation.json');
  let stored = await readClaim(path);
  if (!stored?.id) {
    await mkdir(home, ownerOnlyFolder);
    stored = await agreeOnId(path, { version: 1, id: randomBytes(6).toString('hex'), name, addresses });
  }
  const id = String(stored.id ?? home);
  const known: unknown[] = Array.isArray(stored.addresses) ? stored.addresses : [];
  // An adapter that is unplugged is not listed.
  const isSameHardware = addresses.length === 0 || addresses.some((address) => known.includes(address));
  if (/^[\da-f]{12}$/.test(id) && stored.name === name && isSameHardware) return { id, name };
  return { id: createHash('sha256').update(`${id} ${name} ${addresses[0]}`).digest('hex').slice(0, 12), name };
}

function thisMachine(): Machine {
  let all: string[] = [];
  try {
    all = Object.values(networkInterfaces()).flatMap((each) => each?.map(({ mac }) => mac) ?? []);
  } catch {
    // Some sandboxes do not tell.
  }
  const addresses = [...new Set(all)].filter((address) => /[1-9a-f]/.test(address)).sort();
  const builtIn = addresses.filter((address) => !madeUp.test(address));
  return { name: hostname(), addresses: builtIn.length > 0 ? builtIn : addresses };
}
