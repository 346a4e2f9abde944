/** Takes "Laser 1", "laser  1" and "LASER-1" for one machine, which keeps the spelling that came first. */
export function createMachineNames() {
  const firstSpellings = new Map<string, string>();
  const names = new Map<string, string>();
  return {
    nameOf(written: string): string {
      let name = names.get(written);
      if (name === undefined) {
        const key = comparable(written);
        name = firstSpellings.get(key) ?? tidy(written);
        firstSpellings.set(key, name);
        names.set(written, name);
      }
      return name;
    },
    notes: (): string[] =>
      [...names]
        .filter(([written, name]) => tidy(written) !== name)
        .map(([written, name]) => `"${tidy(written)}" was counted as "${name}".`),
  };
}

/** Without what cannot be seen, such as a no-break space. */
function tidy(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Between two digits a gap counts: "Saw 1-1" is not "Saw 11". */
function comparable(name: string): string {
  const spaced = tidy(name)
    .toLowerCase()
    .replace(/[\s_\p{Pd}]+/gu, ' ');
  return spaced.replace(/(?<!\d) | (?!\d)/g, '');
}
