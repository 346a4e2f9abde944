// Usage: workbook-baseline.cjs READER WORKBOOK. Reads the first sheet; prints its milliseconds and its number of rows.
const { readFileSync } = require('node:fs');

const [reader, file] = process.argv.slice(2);

const readers = {
  toolcrib() {
    const { readTable } = require('../../dist/files.js');
    return async () => (await readTable(file)).rows.length;
  },
  'read-excel-file'() {
    const { readSheet } = require('read-excel-file/node');
    return async () => (await readSheet(file)).length - 1;
  },
  SheetJS() {
    const { read, utils } = require('@e965/xlsx');
    return async () => utils.sheet_to_json(Object.values(read(readFileSync(file), { dense: true }).Sheets)[0]).length;
  },
};

const readRows = readers[reader]();
const began = performance.now();
readRows().then((rows) => console.log(JSON.stringify({ time: performance.now() - began, rows })));
