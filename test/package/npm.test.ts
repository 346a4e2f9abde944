import { execFile } from 'node:child_process';
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { bin } from '../../build/commands.mjs';
import { devDependencies } from '../../package.json';
import { cli, startCli } from '../support/cli';
import { root, tempFolder } from '../support/folders';
import { shippedMessage } from '../support/languages';

const installMilliseconds = 900_000;

async function exec([command, ...args]: string[], cwd: string) {
  // What `npm test` tells its children about this project would mislead an npm in another.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD)/i.test(name),
    ),
  );
  return (await promisify(execFile)(command, args, { cwd, env })).stdout;
}

const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];

/** The sources as they are now, so that building them leaves the dist/ of the other tests alone. */
function copyOfProject() {
  const copy = tempFolder();
  const left = ['.git', 'node_modules', 'dist', 'release', 'test-results'];
  for (const name of readdirSync(root).filter((each) => !left.includes(each)))
    cpSync(join(root, name), join(copy, name), { recursive: true });
  return copy;
}

async function installAndUse(source: string) {
  const project = tempFolder({
    'package.json': '{ "private": true, "type": "module" }',
    'tsconfig.json':
      '{ "compilerOptions": { "strict": true, "module": "nodenext", "noEmit": true, "types": ["node"] } }',
    'tools/double.ts': `import { tool, z } from 'toolcrib';
      import { readText } from 'toolcrib/files';
      export const double = tool({ input: { size: z.number() }, run: async ({ size }) => size * 2 + (await readText('package.json')).slice(0, 1) });
      // @ts-expect-error The input is typed.
      const wrong = () => double({ size: 'large' });`,
    'mount.ts': `import { createServer } from 'node:http';
      import { createHandler } from 'toolcrib/server';
      createServer(await createHandler({ scripts: 'tools', token: 'token' }));`,
  });
  const nodeTypes = `@types/node@${devDependencies['@types/node']}`;
  await exec([...npm, 'install', '--no-audit', '--no-fund', '--prefer-offline', source, nodeTypes], project);

  await expect(exec(bin('typescript', 'tsc'), project).catch((error) => error.stdout || error.message)).resolves.toBe(
    '',
  );
  const imports = `import { tool } from 'toolcrib'; import { createHandler } from 'toolcrib/server'; console.log(typeof tool, typeof createHandler)`;
  expect(await exec([process.execPath, '--input-type=module', '-e', imports], project)).toBe('function function\n');

  const viaNpm = { cwd: project, program: [...npm, 'exec', '--no', '--', 'toolcrib'] };
  expect(await cli(['run', 'double', 'size=21', '--scripts', 'tools'], viaNpm)).toMatchObject({
    code: 0,
    stdout: '42{\n',
  });
  const installed = { cwd: project, program: [process.execPath, 'node_modules/toolcrib/dist/cli.js'] };
  const inSpanish = await cli(['run', 'double', '--scripts', 'tools', '--language', 'es'], installed);
  expect(inSpanish.stderr).toContain(shippedMessage('es', '{name} is required').replace('{name}', 'Size'));
  const carried = (path: string) => readdirSync(join(project, 'node_modules/toolcrib', path));
  expect(carried('dist/languages')).toEqual(readdirSync(join(root, 'languages')));
  expect(carried('scripts-examples/_translations')).toEqual(['de.json', 'es.json', 'pl.json', 'zh.json']);
  expect(await cli(['init', 'more'], installed)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Wrote .toolcrib'),
  });

  const { child, printed, ended } = startCli(['serve', '--port', '0', '--scripts', 'tools'], installed);
  onTestFinished(async () => void (child.kill(), await ended));
  await expect.poll(() => printed.stdout).toContain('\n');
  const url = new URL(printed.stdout);
  const headers = { authorization: `Bearer ${url.searchParams.get('token')}` };
  for (const path of ['/', '/assets/main.js', '/assets/app.css'])
    expect((await fetch(new URL(path, url), { headers })).status).toBe(200);
  const answer = await fetch(new URL('/api/tools/double/run', url), { method: 'POST', headers, body: '{"size":2}' });
  expect(await answer.json()).toMatchObject({ status: 'ok', outputs: [{ text: '4{' }] });
}

test('the package works when installed from npm pack', { timeout: installMilliseconds }, async () => {
  const copy = copyOfProject();
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction');
  const [{ filename }] = JSON.parse(await exec([...npm, 'pack', '--json'], copy));
  await installAndUse(join(copy, filename));
});

test('the package works when installed from a git URL', { timeout: installMilliseconds }, async () => {
  const copy = copyOfProject();
  const git = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '-qm', 'Test']]) await exec([...git, ...args], copy);
  await installAndUse(`git+${pathToFileURL(copy)}`);
});
