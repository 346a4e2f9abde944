import type { AsyncEntry } from '@napi-rs/keyring';

// A locked keychain asks its owner, who may not be there.
const patience = 60_000;

async function entry(account: string): Promise<AsyncEntry> {
  const { AsyncEntry } = await import('@napi-rs/keyring');
  // Linux would otherwise fall back to the kernel's keyring, which forgets everything at a restart.
  return new AsyncEntry('Toolcrib', account, { linux: { store: 'secret-service' } });
}

export async function readKeychain(account: string): Promise<string | undefined> {
  return (await (await entry(account)).getPassword(AbortSignal.timeout(patience))) ?? undefined;
}

export async function writeKeychain(account: string, secret: string): Promise<void> {
  await (await entry(account)).setPassword(secret, AbortSignal.timeout(patience));
}

export async function removeFromKeychain(account: string): Promise<void> {
  await (await entry(account)).deleteCredential(AbortSignal.timeout(patience));
}

export function hasKeychain(): Promise<boolean> {
  return readKeychain('probe').then(
    () => true,
    () => false,
  );
}
