import { createHash } from 'node:crypto';

/**
 * The names by which systems and people know an app.
 * @typedef {object} Identity
 * @property {string} name of the package and of its command; ASCII
 * @property {string} title of shortcuts and of the macOS app; safe in a file name, a shell script and an installer
 * @property {string} executable on Windows and Linux
 * @property {string} appId by which an installer finds the version that it replaces
 */

/** @type {Identity} */
export const plainIdentity = identity('toolcrib', 'Toolcrib', 'app.toolcrib');

/**
 * An app built around a folder installs beside the plain one and beside other folders'. All but the title follow from
 * the id, so that a folder with a new title is still an upgrade.
 * @param {{ title: string, id: string }} folder
 * @returns {Identity}
 */
export function identityOf({ title, id }) {
  const hash = createHash('sha256').update(id).digest('hex').slice(0, 8);
  const words = id.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '');
  const readable = words
    .replace(/[^a-z\d]+/g, '-')
    .slice(0, 40)
    .replace(/^-|-$/g, '');
  // Two ids that differ only in what was left out must not share a name.
  const isWhole = readable === words.replaceAll(' ', '-') && !['', 'desktop'].includes(readable);
  const slug = isWhole ? readable : [readable, hash].filter(Boolean).join('-');
  return identity(`toolcrib-${slug}`, safeTitle(title) ?? `Toolcrib ${slug}`, `app.toolcrib.folder-${hash}`);
}

/** @param {string} title */
function safeTitle(title) {
  const kept = title
    .normalize()
    .replaceAll("'", '’')
    .replace(/[^\p{L}\p{M}\p{N}._()&+,’-]+/gu, ' ');
  const safe = [...kept]
    .slice(0, 60)
    .join('')
    .replace(/^[ .-]+|[ .]+$/g, '');
  // Windows keeps these names for devices, and the plain app has the last.
  return /^(con|prn|aux|nul|com\d|lpt\d|toolcrib|)(\.|$)/i.test(safe) ? undefined : safe;
}

/**
 * @param {string} name
 * @param {string} title
 * @param {string} appId
 * @returns {Identity}
 */
function identity(name, title, appId) {
  return { name, title, appId, executable: `${name}-desktop` };
}
