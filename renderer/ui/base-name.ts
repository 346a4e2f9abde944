/** The last part of a path of any system, or of an upload's reference. */
export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path;
}
