/** Bytes that `readText` loads: a JavaScript string ends at about twice this. */
export const maxTextBytes = 256 * 1024 ** 2;
/** Cells that `readTable` holds at once. `streamTable` has no such limit. */
export const maxTableCells = 30_000_000;
/** Characters in one row. More than this is nearly always a quote that was never closed. */
export const maxRowLength = 16 * 1024 ** 2;
/** As many as Excel has. */
export const maxColumns = 16_384;
/** Sixteen times as many as Excel has, and the most that LibreOffice allows. */
export const maxSheetRows = 2 ** 24;
/** Unpacked bytes of a sheet, which is streamed. */
export const maxSheetBytes = 2 * 1024 ** 3;
/** Unpacked bytes of any other part of a workbook, such as its shared text, which is held in memory. */
export const maxPartBytes = 512 * 1024 ** 2;
/** Unpacked bytes of an .xls, .xlsb, HTML or XML file, which takes many times its size in memory while it is read. */
export const maxWholeBytes = 128 * 1024 ** 2;
export const maxImageBytes = 256 * 1024 ** 2;
/** A small file can describe an image that would fill the memory once decoded. */
export const maxImagePixels = 120_000_000;
