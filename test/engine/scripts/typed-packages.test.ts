import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as dates from 'date-fns';
import semver from 'semver';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Field } from '../../../electron/common/fields';
import { typedFromPairs } from '../../../electron/common/form-values';
import { openEngine, type TestEngine } from '../../support/engine';
import { root, tempFolder, writeFiles, type Files } from '../../support/folders';
import { linksWork } from '../../support/platform';

/** A made-up package, each of whose functions returns its arguments. */
const echo = `const echo = (...values) => JSON.stringify(values);`;
const packages: Files = {
  'spread/index.js': `${echo} module.exports = { pad: echo, clamp: echo };`,
  '@types/spread/index.d.ts': `/// <reference path="./parts/text.d.ts" />
    /// <reference path="./parts/common.d.ts" />
    export = _; declare const _: _.Static; declare namespace _ { interface Static {} }`,
  '@types/spread/parts/common.d.ts': `import _ = require('../index'); declare module '../index' { type Width = 4 | 8; }`,
  '@types/spread/parts/text.d.ts': `import _ = require('../index');
    declare module '../index' { interface Static {
      pad(text: RegExp | string, width: Width): string;
      pad(text: string, index: string | number, guard: object): string;
      clamp(value: number, lower: number, upper: number): number;
      clamp(value: number, upper: number): number;
      clamp(upper: boolean): (value: number) => number;
    } }`,
  'dual/package.json': JSON.stringify({
    exports: {
      './*': './wrong/*.js',
      './sub': {
        browser: { types: './browser.d.ts' },
        import: { types: './sub.d.mts', default: './sub.mjs' },
        require: { types: './sub.d.cts', default: './sub.cjs' },
      },
    },
  }),
  'dual/browser.d.ts': 'export declare function size(element: HTMLElement): string;',
  'dual/sub.cjs': `${echo} exports.size = exports.convert = exports.pick = echo;`,
  'dual/sub.d.cts': `export * from './size.cts'; export * from './more.js';`,
  'dual/size.d.cts': `import type { TransformOptions } from 'node:stream';
    interface Base extends TransformOptions { limit?: number | null; signal?: AbortSignal; onStep?(): void }
    interface Options extends Base, Pick<Intl.NumberFormatOptions, 'style'> { plugin?: { name: string; run(): void } }
    export declare function size<T extends Options = {}>(bytes: number | bigint, options?: T): string;`,
  'dual/more.d.ts': `declare const units: readonly ['mm', 'in'];
    type Value<Exact> = Exact extends true ? bigint : { valueOf(): number };
    interface Parts<T = never> { a: number; b: T }
    type Loose<T> = { [K in keyof T]?: T[K] };
    export declare function convert<U extends (typeof units)[number] = 'mm'>(value: Value<false>, unit: U): string;
    export declare const pick: { (from: Loose<{ a: Parts['a']; b: Parts<string>['b'] }>, into?: undefined): string };`,
  'wrapped/index.js': `${echo} module.exports = echo;`,
  'wrapped/index.d.ts': `declare module 'wrapped' { function wrapped(count: number): string; export = wrapped; }`,
  'instance/index.js': `${echo} exports.root = echo; exports.Tool = class { cut(...values) { return echo(this.constructor.name, ...values); } };`,
  'instance/index.d.ts': `interface Big { plus(other: Big): Big } interface Base { root(x: number | Big): number }
    interface Instance extends Base {} export const { root }: Instance;
    export declare class Tool { cut(depth: number): string }`,
};

const scripts: Files = {
  'dates.ts': `import * as all from 'date-fns'; import { format as write, startOfWeek } from 'date-fns';
    export { addDays, eachDayOfInterval } from 'date-fns';
    export { write as format };
    export const { max } = all;
    export const between = all.differenceInBusinessDays;
    export const week = (...values: Parameters<typeof startOfWeek>) => startOfWeek(...values).getDate();`,
  'versions.cjs': `const { inc, maxSatisfying } = require('semver');
    module.exports = { inc, maxSatisfying, satisfies: require('semver/functions/satisfies') };`,
  'made-up.ts': `import spread from 'spread'; import { Tool } from 'instance';
    export const pad = spread.pad, clamp = spread.clamp;
    export * from 'dual/sub';
    export { default as wrapped } from 'wrapped';
    export { root } from 'instance';
    const tool = new Tool();
    export const cut = tool.cut.bind(tool);
    class Part { weigh() {} }
    type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
    export const own = (part: string | Part, when: Date | number | string, digit: Digit | Digit[], spare?: Part) =>
      JSON.stringify([part, when instanceof Date, digit]);`,
  'unknown.ts': 'export const unknown = (value: number | Missing) => value;',
};

const day = (date: number) => new Date(2026, 2, date);
const json = (...values: unknown[]) => JSON.stringify(values);

/** The form in short, what is typed into it, and what the function gives under Node. */
const cases: Record<string, [form: string, typed: string, result?: unknown]> = {
  addDays: ['date:text amount:number', ''],
  eachDayOfInterval: ['interval:{start:text end:text} options?:{step?:number}', ''],
  max: ['dates:[text]', ''],
  format: [
    'date:text formatStr:text options?:{weekStartsOn?:choice firstWeekContainsDate?:choice useAdditionalWeekYearTokens?:switch useAdditionalDayOfYearTokens?:switch}',
    'date=2026-03-04 formatStr=dd.MM.yyyy',
    dates.format(day(4), 'dd.MM.yyyy'),
  ],
  between: [
    'laterDate:text earlierDate:text',
    'laterDate=2026-03-20 earlierDate=2026-03-04',
    dates.differenceInBusinessDays(day(20), day(4)),
  ],
  week: [
    'date:text options?:{locale?:{options?:{weekStartsOn?:choice firstWeekContainsDate?:choice}} weekStartsOn?:choice}',
    'date=2026-03-04 options.weekStartsOn=1',
    dates.startOfWeek(day(4), { weekStartsOn: 1 }).getDate(),
  ],
  inc: [
    'version:text release:choice optionsOrLoose?:switch|{loose?:switch}|text identifier?:text identifierBase?:choice',
    'version=1.2.3 release=minor',
    semver.inc('1.2.3', 'minor'),
  ],
  maxSatisfying: [
    'versions:[text] range:text optionsOrLoose?:switch|{loose?:switch includePrerelease?:switch}',
    'versions=1.2.3 versions=1.4.0 range=~1.2',
    semver.maxSatisfying(['1.2.3', '1.4.0'], '~1.2'),
  ],
  satisfies: ['version:text range:text optionsOrLoose?:switch|{loose?:switch includePrerelease?:switch}', ''],
  pad: ['text:text width:choice', 'text=. width=8', json('.', 8)],
  clamp: ['value:number lower:number upper?:number', 'value=9 lower=5', json(9, 5)],
  size: [
    'bytes:number options?:{limit?:number style?:choice}',
    'bytes=5 options.style=unit',
    json(5, { style: 'unit' }),
  ],
  convert: ['value:number unit:choice', 'value=2 unit=in', json(2, 'in')],
  pick: ['from:{a?:number b?:text}', 'from.a=1', json({ a: 1 })],
  wrapped: ['count:number', 'count=3', json(3)],
  root: ['x:number', 'x=16', json(16)],
  cut: ['depth:number', 'depth=2', json('', 2)],
  own: ['part:text when:text digit:choice|[choice]', 'part=7 when=2026-03-04 digit=3', json('7', true, 3)],
};

function inShort(field: Field): string {
  if (field.kind === 'union') return field.branches.map(inShort).join('|');
  if (field.kind === 'list') return `[${inShort(field.item)}]`;
  if (field.kind !== 'group') return field.kind;
  if (field.role === 'bare') return inShort(field.fields[0].field);
  return `{${field.fields.map(({ key, field }) => `${key}${field.optional ? '?' : ''}:${inShort(field)}`).join(' ')}}`;
}

let engine: TestEngine;
beforeAll(async () => {
  const installed = Object.entries(packages).map(([name, text]) => [`node_modules/${name}`, text]);
  const project = tempFolder(Object.fromEntries(installed));
  for (const name of ['date-fns', 'semver', '@types/semver']) {
    const [from, to] = [root, project].map((folder) => join(folder, 'node_modules', name));
    mkdirSync(dirname(to), { recursive: true });
    if (linksWork) symlinkSync(from, to, 'junction');
    else cpSync(from, to, { recursive: true });
  }
  writeFiles(project, scripts);
  engine = await openEngine(project, { shared: true });
});
afterAll(() => engine.close());

test.each(Object.entries(cases))('%s', async (name, [short, pairs, result]) => {
  const { form, warnings } = await engine.findTool(name);
  expect([inShort(form), warnings]).toEqual([`{${short}}`, []]);
  if (pairs === '') return;
  const { typed } = typedFromPairs(
    form,
    pairs.split(' ').map((pair) => pair.split('=') as [string, string]),
  );
  expect(await engine.result(name, typed)).toMatchObject({ status: 'ok', outputs: [{ text: String(result) }] });
});

test('a field that means another parameter in a shorter overload says so', async () => {
  expect(((await engine.findTool('clamp')).form as any).fields[1].field.title).toBe('Lower or upper');
});

test('an unknown type in a union is a branch of JSON, with a warning', async () => {
  const { form, warnings } = await engine.findTool('unknown');
  expect([inShort(form), warnings]).toEqual(['{value:number|json}', [expect.stringContaining('Missing')]]);
});

test('a very long comment gives its first paragraph as the description, and the rest as help', async () => {
  const { description, help = '' } = await engine.findTool('format');
  expect(description).toBe('Return the formatted date string in the given format. The result may vary by locale.');
  expect(help.length).toBeGreaterThan(10_000);
  expect(help).toMatch(/^\| Unit .*\|\n\|-+/m);
});
