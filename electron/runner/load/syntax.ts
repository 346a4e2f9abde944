import { extname } from 'node:path';
import type { ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import { declarationFile } from './modules/resolve';

/** The parser is large, and a script with declared tools never needs it. */
export function parseSource(text: string, file: string): File {
  const { parse } = require('@babel/parser') as typeof import('@babel/parser');
  const extension = extname(file);
  const plugins: ParserPlugin[] = ['decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert'];
  if (extension.includes('ts')) plugins.push(['typescript', { dts: declarationFile.test(file) }]);
  if (extension.endsWith('x')) plugins.push('jsx');
  // esbuild has judged the syntax; this parse only has to find its way around.
  return parse(text, { sourceType: 'module', errorRecovery: true, allowReturnOutsideFunction: true, plugins });
}
