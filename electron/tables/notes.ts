const shownRows = 5;

/** Collects what was guessed or skipped. A file is read more than once, so a repeat is ignored. */
export interface Notes {
  add(message: string): void;
  /** Gathers the rows that share a message into one note, which stays short however many there are. */
  addRow(message: string, row: number): void;
  list(): string[];
}

export function createNotes(): Notes {
  const notes = new Map<string, { first: number[]; last: number; total: number } | undefined>();
  return {
    add: (message) => void notes.set(message, undefined),
    addRow(message, row) {
      const rows = notes.get(message) ?? { first: [], last: 0, total: 0 };
      if (row <= rows.last) return;
      if (rows.total++ < shownRows) rows.first.push(row);
      rows.last = row;
      notes.set(message, rows);
    },
    list: () =>
      [...notes].map(([message, rows]) => {
        if (!rows) return message;
        const more = rows.total > shownRows ? ` and ${(rows.total - shownRows).toLocaleString('en')} more` : '';
        return `${message}: ${rows.total === 1 ? 'row' : 'rows'} ${rows.first.join(', ')}${more}.`;
      }),
  };
}
