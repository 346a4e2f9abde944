/** The names that tables come under. The reader goes by content, so this only has to be wide enough. */
export const tableExtensions = [
  ['.csv', '.tsv', '.tab', '.txt', '.prn', '.dat', '.lst', '.rpt', '.asc'],
  ['.xlsx', '.xlsm', '.xltx', '.xltm', '.xlsb', '.xls', '.xlt', '.ods', '.ots', '.fods'],
  ['.html', '.htm', '.mht', '.mhtml', '.xml'],
].flat();

/** The ready sets of extensions that `accept` can name. */
export const fileKinds = {
  image: ['.png', '.jpg', '.jpeg', '.gif', '.webp', '.avif', '.bmp', '.tif', '.tiff', '.svg'],
  document: ['.pdf', '.doc', '.docx', '.odt', '.rtf', '.txt', '.md'],
  data: ['.csv', '.tsv', '.xlsx', '.xlsb', '.xls', '.ods', '.json', '.jsonl', '.xml', '.yaml', '.yml'],
  table: tableExtensions,
  text: ['.txt', '.md', '.log', '.csv', '.tsv', '.json', '.xml', '.html', '.yaml', '.yml', '.ini'],
  audio: ['.mp3', '.wav', '.flac', '.ogg', '.opus', '.m4a', '.aac'],
  video: ['.mp4', '.mov', '.mkv', '.webm', '.avi', '.m4v'],
};

/** Set names and extensions, however written (`csv`, `.CSV`, `*.csv`), as lower-case extensions with their dot. */
export function extensionsOf(accept: unknown): string[] {
  const names = [accept].flat().flatMap((entry) => (typeof entry === 'string' ? entry.split(',') : []));
  const extensions = names.flatMap((written) => {
    const name = written.trim().toLowerCase().replace(/\/\*$/, '');
    if (Object.hasOwn(fileKinds, name)) return fileKinds[name as keyof typeof fileKinds];
    return `.${name.replace(/^\*?\.?/, '')}`;
  });
  return extensions.includes('.') || extensions.includes('.*') ? [] : [...new Set(extensions)];
}

export function isAccepted(name: string, accept: readonly string[]): boolean {
  return accept.length === 0 || accept.some((extension) => name.toLowerCase().endsWith(extension));
}
