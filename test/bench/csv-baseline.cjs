// Usage: csv-baseline.cjs PARSER CSV JSON. The bare conversion of a file to an array of rows; prints its milliseconds.
const { createReadStream, openSync, readFileSync, writeFileSync } = require('node:fs');
const papaparse = require('papaparse');
const { inferSchema, initParser } = require('udsv');

const [parser, source, target] = process.argv.slice(2);
const json = openSync(target, 'w');
let separator = '[';

function write(rows) {
  if (rows.length === 0) return;
  writeFileSync(json, separator + JSON.stringify(rows).slice(1, -1));
  separator = ',';
}

const parsers = {
  udsv() {
    const text = readFileSync(source, 'utf8');
    write(initParser(inferSchema(text)).stringObjs(text));
  },
  async 'udsv, streaming'() {
    let reader;
    let rows = [];
    for await (const text of createReadStream(source, 'utf8')) {
      reader ??= initParser(inferSchema(text));
      reader.chunk(text, reader.stringObjs, (row) => void rows.push(row));
      write(rows);
      rows = [];
    }
    reader.end();
    write(rows);
  },
  'papaparse, streaming': () =>
    new Promise((complete) => {
      const options = { header: true, skipEmptyLines: true, chunk: ({ data }) => write(data), complete };
      papaparse.parse(createReadStream(source, 'utf8'), options);
    }),
};

const began = performance.now();
Promise.resolve(parsers[parser]()).then(() => {
  writeFileSync(json, ']\n');
  console.log(performance.now() - began);
});
