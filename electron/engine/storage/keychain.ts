import type { AsyncEntry } from '@napi-rs/keyring';

// A locked keychain asks its owner, who may not be there.
const timeLimit = 60_000;
/** In UTF-16 code units. An entry of Windows' Credential Manager holds 2,560 bytes, so a longer secret takes several. */
const longestEntry = process.platform === 'win32' ? 1280 : Infinity;

async function entry(account: string): Promise<AsyncEntry> {
  const { AsyncEntry } = await import('@napi-rs/keyring');
  // Linux would otherwise fall back to the kernel's keyring, which forgets everything at a restart.
  return new AsyncEntry('Toolcrib', account, { linux: { store: 'secret-service' } });
}

function accountsOf(account: string, parts: number): string[] {
  return Array.from({ length: parts }, (_, index) => (index === 0 ? account : `${account} ${index + 1}`));
}

/** Undefined where it, or a part of it, is not there. */
export async function readKeychain(account: string, parts = 1): Promise<string | undefined> {
  let secret = '';
  for (const each of accountsOf(account, parts)) {
    const part = await (await entry(each)).getPassword(AbortSignal.timeout(timeLimit));
    if (part === undefined || part === null) return undefined;
    secret += part;
  }
  return secret;
}

/** Returns the number of parts, which reading and removing need. Where it fails, no part is left behind. */
export async function writeKeychain(account: string, secret: string): Promise<number> {
  const parts = splitSecret(secret, longestEntry);
  let written = 0;
  try {
    for (const each of accountsOf(account, parts.length)) {
      await (await entry(each)).setPassword(parts[written] ?? '', AbortSignal.timeout(timeLimit));
      written += 1;
    }
    return written;
  } catch (error) {
    await removeFromKeychain(account, written);
    throw error;
  }
}

/** Never rejects: an entry that stays behind is no longer used. */
export async function removeFromKeychain(account: string, parts = 1): Promise<void> {
  for (const each of accountsOf(account, parts)) {
    await entry(each)
      .then((found) => found.deleteCredential(AbortSignal.timeout(timeLimit)))
      .catch(() => {});
  }
}

export function hasKeychain(): Promise<boolean> {
  return readKeychain('probe').then(
    () => true,
    () => false,
  );
}

/** Never within a surrogate pair, whose halves would be lost on their way through UTF-8. */
export function splitSecret(secret: string, longest: number): string[] {
  const parts: string[] = [];
  let part = '';
  for (const character of secret) {
    if (part.length + character.length > longest) {
      parts.push(part);
      part = '';
    }
    part += character;
  }
  return [...parts, part];
}
