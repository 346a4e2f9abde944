// Makes tools of a Python script. Python reads it and runs it; the schema, the form and the run are the usual ones.
import { join, posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Problem } from '../../common/catalog';
import { messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import { inWords } from '../../common/words';
import { runnerVariable } from '../../system/process-tree';
import { nameInFolder } from '../../system/script-paths';
import type { LoadedScript } from '../load';
import { completeTool, type Definition, type LoadedTool } from '../load/loaded-tool';
import { createSources } from '../load/sources';
import type { FileDigests, WorkerSetup } from '../protocol';
import { encodeValue, own } from './arguments';
import { commandForm } from './command-form';
import { findInterpreter } from './interpreter';
import { libraryFolder } from './library';
import { startPython, type Python, type PythonProcess } from './python-process';
import { readScript } from './reader';
import type { Reading } from './reading';
import { perform } from './run';
import { createSchemas } from './schemas';

type Tool = Reading['tools'][number];
type Values = Record<string, unknown>;

/** A failure is a problem, not a rejection. A scanner only lists the tools, and never calls them. */
export async function loadPythonScript(script: string, setup: WorkerSetup, isScan: boolean): Promise<LoadedScript> {
  const { folder } = setup;
  const sources = createSources(folder);
  const file = join(folder, script);
  // A new environment means another interpreter.
  for (const each of [file, join(folder, '.venv', 'pyvenv.cfg')]) sources.exists(each);
  let blamed = 'toolcrib.json';
  let python: Python;
  let reading: Reading;
  try {
    const program = await findInterpreter(folder, setup.python ?? true);
    blamed = script;
    python = { program, library: libraryFolder(setup.cacheFolder) };
    reading = await readScript(python, file, folder, isScan);
  } catch (error) {
    return { tools: [], problems: [{ file: blamed, line: null, message: messageOf(error) }], files: sources.digests() };
  }

  const named = reading.files.map(([path, digest]): FileDigests[number] => [nameInFolder(folder, path), digest]);
  const { problem } = reading;
  const problems: Problem[] = problem ? [{ ...problem, file: nameInFolder(folder, problem.file) }] : [];
  const tools: LoadedTool[] = [];
  // Started ahead of the first run, it is the runner's own and survives a run that fails. It imports nothing yet.
  let warm: PythonProcess | undefined = isScan || reading.tools.length === 0 ? undefined : startPython(python, 'run');

  async function run(tool: Tool, particulars: object): Promise<unknown> {
    for (let attempt = 0; attempt < 2; attempt++) {
      if (!warm?.isAlive()) warm = startPython(python, 'run');
      const { files, module, paths, readsClock, mustExit } = reading;
      const environment = { [runnerVariable]: process.env[runnerVariable] ?? '' };
      const request = {
        file,
        files,
        module,
        paths,
        readsClock,
        mustExit,
        environment,
        cwd: process.cwd(),
        ...particulars,
      };
      const done = await perform(warm, request, {
        script,
        program: python.program,
        isCommand: tool.kind === 'command',
      });
      if (done !== 'stale') return done.result;
      const latest = await readScript(python, file, folder, false);
      // The values were checked against the form as it was.
      if (!latest.tools.some((each) => isDeepStrictEqual(formOf(each), formOf(tool)))) break;
      reading = latest;
    }
    throw new Error(t('{script} has just changed. Run it again.', { script }));
  }

  for (const tool of reading.tools) {
    try {
      tools.push(completeTool({ script, file, sources }, tool.name, define(tool, script, setup, run)));
    } catch (error) {
      problems.push({ file: script, line: tool.line, message: `${tool.name}: ${messageOf(error)}` });
    }
  }
  return { tools, problems, files: [...new Map([...sources.digests(), ...named])] };
}

function formOf(tool: Tool): unknown {
  return [tool.name, tool.kind === 'function' ? tool.members : tool.command];
}

function define(
  tool: Tool,
  script: string,
  { locale, uploadsFolder }: WorkerSetup,
  run: (tool: Tool, particulars: object) => Promise<unknown>,
): Definition {
  const schemas = createSchemas(locale);
  const { name, description, tags } = tool;
  const details = (): Partial<Definition> => ({
    id: `${script}:${name}`,
    title: tags.title || inWords(name === 'main' ? posix.parse(script).name : name),
    description,
    group: tags.group,
    icon: tags.icon,
    live: tags.live !== undefined,
    // A script that was written to be run by hand often writes to a fixed name, such as result.csv.
    oneAtATime: tags.parallel === undefined,
    sample: tags.sample?.startsWith('{') ? JSON.parse(tags.sample) : undefined,
    help: tool.help || undefined,
    warnings: [...new Set([...tool.warnings, ...schemas.warnings])],
  });
  if (tool.kind === 'command') {
    const { schema, read } = commandForm(tool, schemas, uploadsFolder !== undefined);
    const { library, entry } = tool;
    return { ...details(), schema, call: (values) => run(tool, { library, entry, ...read(values as Values) }) };
  }
  const schema = z.object(Object.fromEntries(tool.members.map((each) => [each.key, schemas.ofMember(each)])));
  const call = (values: unknown): Promise<unknown> => {
    const sent = tool.members.map(({ key, passing, shape }) => {
      const value = own(values as Values, key);
      return { key, passing, value: value === undefined ? undefined : encodeValue(shape, value, schemas) };
    });
    return run(tool, { name, arguments: sent });
  };
  return { ...details(), schema, call };
}
