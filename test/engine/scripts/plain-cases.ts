import type { Files } from '../../support/folders';

export const helpers: Files = {
  '_show.ts': `import { inspect } from 'node:util';
    export const show = (...values) => inspect(values, { depth: 9, breakLength: Infinity, compact: 9 });`,
  '_types/index.ts': `export * from './sheet'; export type { Size as Measure } from './sheet.js';`,
  '_types/sheet.ts': `export interface Size { width: number; height?: number }
    export enum Finish { Raw = 'raw', Oiled = 'oiled' }
    export const KERF = 0.2;`,
  '_types/ambient.d.ts': `export type Grade = 1 | 2 | 3;`,
  '_maths.ts': `import { show } from './_show';
    /** Twice as much. */
    export function double(n: number) { return show(n * 2); }
    export default (text: string, times: number) => show(text.repeat(times));`,
  '_index.ts': `export * from './_private'; export * from './_maths';`,
  '_private.ts': `function double(text: string) { return text + text; } export const aa = double('a');`,
  'node_modules/typed/package.json': '{ "main": "lib/main.js", "types": "types/main.d.ts" }',
  'node_modules/typed/lib/main.js': `exports.pad = (text, width) => text.padStart(width, '.');`,
  'node_modules/typed/types/main.d.ts': `export { pad } from './pad.js';`,
  'node_modules/typed/types/pad.d.ts': `export declare function pad(text: string, width: number): string;`,
  'node_modules/old/index.js': `module.exports = function (a, b) { return 'sum ' + (a + b.plus); };`,
  'node_modules/@types/old/index.d.ts': `declare function old(a: number, b: old.Options): string;
    declare namespace old { interface Options { plus: number } } export = old;`,
  'node_modules/modern/package.json':
    '{ "type": "module", "exports": { "./*": { "types": "./t/*.d.ts", "import": "./*.js" } } }',
  'node_modules/modern/half.js': `export const half = (n) => 'half ' + (n / 2 + 1);`,
  'node_modules/modern/t/half.d.ts': `export declare const half: (n: number) => string;`,
};

const fn = (parameters: string, before = '') =>
  `${before}\nexport function f(${parameters}) { return show(...arguments); }`;

/** The source of a script whose tool is `f` or the default, what is typed, and what the function then receives. */
export const cases: Record<string, [source: string, typed: object, received: string]> = {
  'primitives.ts': [
    fn('a: string, b: number, c: boolean, d: bigint'),
    { a: '007', b: '2,5', c: 'yes', d: '9007199254740993' },
    `[ '007', 2.5, true, 9007199254740993n ]`,
  ],
  'date.ts': [
    `export const f = (d: Date) => show(d instanceof Date, d.getFullYear());`,
    { d: '2026-03-04 12:00' },
    '[ true, 2026 ]',
  ],
  'defaults.ts': [
    fn(`a = 2, b = 'x', c = true, d = [1, -2], e = 60 * KERF, g = new Set(['a'])`, `import { KERF } from './_types';`),
    {},
    `[ 2, 'x', true, [ 1, -2 ], 12, Set(1) { 'a' } ]`,
  ],
  'implied.ts': [fn('a = 2, b = [1], c = Math.PI'), { a: '3', b: ['4'], c: '5' }, '[ 3, [ 4 ], 5 ]'],
  'late-default.ts': [
    `export const f = (a: number, b = a * 2, c?: string) => show(a, b, c);`,
    { a: '4' },
    '[ 4, 8, undefined ]',
  ],
  'hidden-constant.ts': [
    `const x = 100, w = 100; export const f = (x: number, { w }: { w: number }, y = x, z = w * 2) => show(y, z);`,
    { x: '1', w: '2' },
    '[ 1, 4 ]',
  ],
  'same-type.ts': [
    `export const f = (width: number, height = width) => show(height);`,
    { width: '1', height: '2' },
    '[ 2 ]',
  ],
  'changed-constant.ts': [
    `const rates = { steel: 1 }, sizes = ['s'], seen = new Set<string>();
    rates.steel = 2; sizes.push('m');
    export const f = (a = rates.steel, b = sizes, c: Set<string> = seen) => show(a, b, c === seen);`,
    {},
    `[ 2, [ 's', 'm' ], true ]`,
  ],
  'wrapper.ts': [
    `const logged = (g) => function () { return g.apply(this, arguments); }; const timed = (g) => (...all) => g(...all);
    export const f = timed(logged((n: number) => show(n + 1)));`,
    { n: '4' },
    '[ 5 ]',
  ],
  'default-object.ts': ['export default { f(n: number) { return show(n + 1); } };', { n: '4' }, '[ 5 ]'],
  'nullable.ts': [
    fn('a: number | null, b: string | undefined, c: number'),
    { a: null, b: null, c: '1' },
    '[ null, undefined, 1 ]',
  ],
  'nullable-object.ts': [fn('a: { n: number } | null, b: number'), { a: null, b: '1' }, '[ null, 1 ]'],
  'create-require.mts': [
    `import { createRequire } from 'node:module'; export const f = () => show(createRequire(import.meta.url)('zod').z.int().parse(1));`,
    {},
    '[ 1 ]',
  ],
  'uneven-rows.ts': [fn(`rows = [{ a: 1 }, { a: 2, b: 'x' }]`), {}, `[ [ { a: 1 }, { a: 2, b: 'x' } ] ]`],
  'wider-default.ts': [
    'const all = { a: 1, b: 2 }; export const f = (some: { a: number } = all) => show(some);',
    {},
    '[ { a: 1, b: 2 } ]',
  ],
  'frozen.ts': [
    fn('size: keyof typeof sizes, on = !0', 'const sizes = Object.freeze({ s: 1, m: 2 });'),
    { size: 'm', on: 'no' },
    `[ 'm', false ]`,
  ],
  'rest.ts': [fn('this: void, first: string, ...more: number[]'), { first: 'a', more: ['1', '2'] }, `[ 'a', 1, 2 ]`],
  'callback.ts': [
    fn('done?: () => void, match: RegExp = /a/, { deep: { n = 2 } = {} } = {}'),
    { match: 'b+' },
    '[ undefined, /b+/, { deep: { n: 2 } } ]',
  ],
  'empty-rest.ts': [fn('...more: number[]'), {}, '[]'],
  'destructured.ts': [
    fn('{ a, b = 5, c: renamed }: { a: number; b?: number; c: string }'),
    { a: '1', c: 'x' },
    `[ { a: 1, b: 5, c: 'x' } ]`,
  ],
  'mixed.ts': [
    fn('name: string, { loud = false, times = 1 } = {}'),
    { name: 'n', times: '3' },
    `[ 'n', { loud: false, times: 3 } ]`,
  ],
  'clash.ts': [fn('a: string, { a: inner }: { a: number }'), { a: 'x', options: { a: '1' } }, `[ 'x', { a: 1 } ]`],
  'array-pattern.ts': [fn('[x, y]: [number, number]'), { values: { 0: '1', 1: '2' } }, '[ [ 1, 2 ] ]'],
  'literals.ts': [
    fn(`a: 'x' | 'y', b: 1 | -2, c: Grade`, `import type { Grade } from './_types/ambient';`),
    { a: 'y', b: '-2', c: '3' },
    `[ 'y', -2, 3 ]`,
  ],
  'enums.ts': [
    fn('a: Speed, b: Finish, c = Speed.Slow', `import { Finish } from './_types'; enum Speed { Slow = 1, Fast }`),
    { a: 'Fast', b: 'oiled' },
    `[ 2, 'oiled', 1 ]`,
  ],
  'collections.ts': [
    fn('a: readonly number[], b: Set<number>, c: Array<[string, number]>'),
    { a: ['1'], b: ['2'], c: [{ 0: 'k', 1: '3' }] },
    `[ [ 1 ], Set(1) { 2 }, [ [ 'k', 3 ] ] ]`,
  ],
  'pairs.ts': [
    fn(`a: Map<string, number>, b: Record<string, number>, c: Record<'x' | 'y', number>`),
    { a: [{ key: 'k', value: '1' }], b: [{ key: 'k', value: '2' }], c: { x: '3', y: '4' } },
    `[ Map(1) { 'k' => 1 }, { k: 2 }, { x: 3, y: 4 } ]`,
  ],
  'imported.ts': [
    fn(
      `a: Measure, b: all.Size, c: import('./_types').Size`,
      `import { Measure } from './_types'; import type * as all from './_types/sheet';`,
    ),
    { a: { width: '1' }, b: { width: '2' }, c: { width: '3' } },
    '[ { width: 1 }, { width: 2 }, { width: 3 } ]',
  ],
  'derived.ts': [
    fn(
      `a: B, b: Pick<B, 'x'> & { z: boolean }, c: Box<Box<number>>, d: Partial<Omit<B, 'y'>>`,
      'interface A { x: number } interface B extends A { y: string } type Box<T> = { v: T };',
    ),
    { a: { x: '1', y: '1' }, b: { x: '2', z: 'no' }, c: { v: { v: '3' } }, d: {} },
    `[ { x: 1, y: '1' }, { x: 2, z: false }, { v: { v: 3 } }, {} ]`,
  ],
  'of-values.ts': [
    fn(
      `a: keyof typeof rates, b: (typeof sizes)[number], c: string & { brand: 1 }`,
      'const rates = { oak: 1 }; const sizes = [3, 6] as const;',
    ),
    { a: 'oak', b: '6', c: 'x' },
    `[ 'oak', 6, 'x' ]`,
  ],
  'tagged.ts': [
    fn(`shape: { kind: 'disc'; r: number } | { kind: 'square'; side: number }`),
    { shape: { kind: 'square', side: '2' } },
    `[ { kind: 'square', side: 2 } ]`,
  ],
  'recursive.ts': [
    fn('tree: Tree', 'interface Tree { n: number; kids: Tree[] }'),
    { tree: { n: '1', kids: ['{"n":2,"kids":[]}'] } },
    '[ { n: 1, kids: [ { n: 2, kids: [] } ] } ]',
  ],
  'generic.ts': [`export async function f<T extends number>(a: T[]) { return show(a); }`, { a: ['1'] }, '[ [ 1 ] ]'],
  'overloads.ts': [
    fn('a: any, b?: any', 'export function f(a: number): string; export function f(a: number, b: boolean): string;'),
    { a: '1' },
    '[ 1 ]',
  ],
  'function-type.ts': ['type Op = (x: number) => string; export const f: Op = (a = 3) => show(a + 1);', {}, '[ 4 ]'],
  'generic-function-type.ts': [
    'type Op<In, Out = string> = (x: In) => Out; type ListOp<T> = Op<T[]>; export const f: ListOp<number> = (a) => show(a);',
    { a: ['1'] },
    '[ [ 1 ] ]',
  ],
  'inferred.ts': [
    fn('a: z.infer<typeof size>', `import { z } from 'zod'; export const size = z.number();`),
    { a: '4' },
    '[ 4 ]',
  ],
  'renamed.ts': [
    'const inner = function (a: number) { return show(a); }; const alias = inner; export { alias as f };',
    { a: '1' },
    '[ 1 ]',
  ],
  'default-export.ts': ['export default async function (a: number) { return show(a); }', { a: '1' }, '[ 1 ]'],
  're-export.ts': [`export { default as f } from './_maths.js';`, { text: 'a', times: '2' }, `[ 'aa' ]`],
  'star.ts': [`export * from './_maths';`, { n: '2' }, '[ 4 ]'],
  'private-twin.ts': [`export { double as f } from './_index';`, { n: '2' }, '[ 4 ]'],
  'package.ts': [`export { pad } from 'typed';`, { text: 'a', width: '3' }, '..a'],
  'at-types.ts': [`import old from 'old'; export { old };`, { a: '1', b: { plus: '2' } }, 'sum 3'],
  'es-package.ts': [`export * from 'modern/half';`, { n: '4' }, 'half 3'],
  'generator.ts': [`export function* f(n: number) { yield n; }`, { n: '4' }, '[4]'],
  'jsdoc.js': [
    fn(
      'a, b, c, d, e',
      `/**\n * @param {number} a\n * @param {Array.<number>} b\n * @param {number} [c=7]\n * @param {?Number} d\n * @param {Object<string, number>} e\n */`,
    ),
    { a: '1', b: ['2'], d: null, e: [{ key: 'k', value: '3' }] },
    '[ 1, [ 2 ], 7, null, { k: 3 } ]',
  ],
  'jsdoc-objects.mjs': [
    fn(
      'a, { n }, c, ...d',
      `/**\n * @typedef {object} Job\n * @property {number} count\n * @property {string} [note]\n */\n/** @import { Size } from './_types' */\n/**\n * @param {Job} a\n * @param {object} options\n * @param {number} options.n\n * @param {Size} c\n * @param {...number} d\n */`,
    ),
    { a: { count: '1' }, n: '2', c: { width: '3' }, d: ['4'] },
    '[ { count: 1 }, { n: 2 }, { width: 3 }, 4 ]',
  ],
  'common.cjs': [
    'module.exports = {\n/** @param {number} a */\nf(a) { return show(a, this.size); }, size: 9 };',
    { a: '1' },
    '[ 1, 9 ]',
  ],
  'common-named.js': ['/** @type {(a: number) => string} */\nexports.f = (a) => show(a);', { a: '1' }, '[ 1 ]'],
  'assigned.cts': ['function f(a: number) { return show(a); } export = f;', { a: '1' }, '[ 1 ]'],
};
