import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from './folders';

/** Why a test that needs these programs cannot run here; undefined where it can. */
export function lacking(...programs: string[]) {
  const missing = programs.filter((program) => spawnSync(program, ['-h']).error);
  return missing.length > 0 ? `${missing.join(', ')} not installed` : undefined;
}

export const pdfTools = ['pdfinfo', 'pdftotext', 'pdftoppm', 'zbarimg'];

/** One byte for each dot: 0 is black, 255 white. */
export interface Raster {
  width: number;
  height: number;
  greys: Uint8Array;
}

const say = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: 'utf8', maxBuffer: 1e8 });
const inMillimetres = (points: string) => Math.round((Number(points) * 2540) / 72) / 100;

/** The width and height of each page in millimetres, as poppler measures them. */
export function pageSizes(pdf: string) {
  const sizes = say('pdfinfo', '-l', '100000', pdf).matchAll(/^Page +\d+ size: +([\d.]+) x ([\d.]+)/gm);
  return Array.from(sizes, ([, width, height]) => [inMillimetres(width), inMillimetres(height)]);
}

export const pageTexts = (pdf: string) =>
  say('pdftotext', '-raw', '-enc', 'UTF-8', pdf, '-')
    .split('\f')
    .slice(0, -1)
    .map((text) => text.replace(/\s+/g, ' ').trim());

/** Each word's page, from 1, and its box in millimetres. */
export function wordsIn(pdf: string) {
  const word = /<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g;
  return say('pdftotext', '-bbox', pdf, '-')
    .split('<page ')
    .flatMap((html, page) =>
      Array.from(html.matchAll(word), (found) => {
        const [left, top, right, bottom] = found.slice(1, 5).map(inMillimetres);
        return { page, text: found[5], left, top, right, bottom };
      }),
    );
}

/** As a printer would make dots of it: with no smoothing. */
export function rasters(pdf: string, dpi: number): Raster[] {
  const folder = tempFolder();
  say('pdftoppm', '-r', String(dpi), '-gray', '-aa', 'no', '-aaVector', 'no', pdf, join(folder, 'page'));
  return readdirSync(folder)
    .sort()
    .map((name) => {
      const bytes = readFileSync(join(folder, name));
      const [header, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(bytes.toString('latin1', 0, 40))!;
      return { width: Number(width), height: Number(height), greys: bytes.subarray(header.length) };
    });
}

function saved({ width, height, greys }: Raster) {
  const path = join(tempFolder(), 'dots.pgm');
  writeFileSync(path, Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), Buffer.from(greys)]));
  return path;
}

/** What zbar reads, as `TYPE:text`. */
export function scanned(raster: Raster) {
  const { stdout } = spawnSync('zbarimg', ['-q', '--nodbus', saved(raster)], { encoding: 'utf8' });
  return stdout.split('\n').filter(Boolean).sort();
}

/** The lengths of the white and black stretches along one row, starting with white. */
export function stretches({ width, greys }: Raster, row: number) {
  const dots = Array.from(greys.subarray(row * width, (row + 1) * width), (grey) => (grey < 128 ? 'b' : 'w')).join('');
  return [...(dots.startsWith('b') ? [0] : []), ...dots.match(/w+|b+/g)!.map(({ length }) => length)];
}

/** The box around all black dots. `right` and `bottom` are just outside it. */
export function inkOf({ width, greys }: Raster) {
  const box = { left: Infinity, top: Infinity, right: 0, bottom: 0 };
  greys.forEach((grey, at) => {
    if (grey >= 128) return;
    const [x, y] = [at % width, Math.floor(at / width)];
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x + 1)];
    [box.top, box.bottom] = [Math.min(box.top, y), y + 1];
  });
  return box;
}
