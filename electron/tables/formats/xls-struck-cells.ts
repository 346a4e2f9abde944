// SheetJS drops the fonts of an .xls file, so this walks its records (Excel 5 to 2003) for the cells that are struck through.

const record = { begin: 0x809, font: 0x31, style: 0xe0, sheet: 0x85, manyNumbers: 0xbd, end: 0x0a };
/** A formula, shared text, a number, text, a short number. Each starts with its row, column and style. */
const cellRecords = new Set([0x06, 0xfd, 0x203, 0x204, 0x27e]);
const strikeBit = 0x08;

/** For each sheet in order, its struck cells as "row:column", both from 0. */
export function struckCellsOf(stream: Buffer): Set<string>[] {
  const fonts: boolean[] = [];
  const styles: boolean[] = [];
  const sheetStarts: number[] = [];
  for (const [type, data] of recordsFrom(stream, 0)) {
    if (data.length < 4) continue;
    if (type === record.sheet) sheetStarts.push(data.readUInt32LE(0));
    else if (type === record.style) styles.push(fonts[data.readUInt16LE(0)] ?? false);
    // The format has no font number 4.
    else if (type === record.font && fonts.push((data.readUInt16LE(2) & strikeBit) !== 0) === 4) fonts.push(false);
  }
  if (!styles.includes(true)) return [];

  return sheetStarts.map((start) => {
    const cells = new Set<string>();
    for (const [type, data] of recordsFrom(stream, start)) {
      const count = type === record.manyNumbers ? (data.length - 6) / 6 : Number(cellRecords.has(type));
      for (let at = 0; at < count && 6 + at * 6 <= data.length; at++)
        if (styles[data.readUInt16LE(4 + at * 6)]) cells.add(`${data.readUInt16LE(0)}:${data.readUInt16LE(2) + at}`);
    }
    return cells;
  });
}

/** The records of the part that starts there. A chart inside a sheet begins after the sheet's last cell. */
function* recordsFrom(stream: Buffer, start: number): Generator<[type: number, data: Buffer]> {
  for (let at = start; at + 4 <= stream.length;) {
    const [type, end] = [stream.readUInt16LE(at), at + 4 + stream.readUInt16LE(at + 2)];
    if (type === record.end || (type === record.begin && at > start)) return;
    yield [type, stream.subarray(at + 4, end)];
    at = end;
  }
}
