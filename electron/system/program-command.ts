import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename, delimiter, extname, join, resolve, win32 } from 'node:path';
import { t } from '../common/messages';

export interface Command {
  file: string;
  args: string[];
  /** The arguments are already quoted for cmd.exe, which has rules of its own. */
  verbatim?: boolean;
  /** Where to start it, if that is not its working folder. */
  cwd?: string;
}

interface Place {
  cwd: string;
  env: NodeJS.ProcessEnv;
}

const isWindows = process.platform === 'win32';
const scriptFile = /\.(py|ps1|sh|bat|cmd)$/i;
const longestBatchLine = 8000;

/** By its full path, because an installed app may have nothing on PATH. */
export function systemProgram(name: string, systemRoot = process.env.SystemRoot ?? 'C:\\Windows'): string {
  return win32.join(systemRoot, 'System32', name);
}

export function windowsPowerShell(): string {
  return systemProgram('WindowsPowerShell\\v1.0\\powershell.exe');
}

/** How to start `program` without a shell, so that each argument reaches it as it is. */
export function commandFor(program: string, args: string[], place: Place): Command {
  const file = locate(program, place);
  const interpreter = (name: string, candidates: string[]): string => {
    const found = candidates.flatMap((each) => findProgram(each, place) ?? []);
    // Where Python is not installed, the one in WindowsApps only opens the Store.
    const chosen = found.find((path) => !path.includes('\\WindowsApps\\')) ?? found[0];
    if (chosen) return chosen;
    throw new Error(t('"{program}" needs {name}, which is not installed here.', { program: basename(file), name }));
  };
  switch (extname(file).toLowerCase()) {
    case '.py': {
      // The first name is the one that an active virtual environment has.
      const names = isWindows ? ['python', 'py', 'python3'] : ['python3', 'python'];
      return { file: interpreter('Python', names), args: [file, ...args] };
    }
    case '.ps1': {
      const options = ['-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass', '-File'];
      const names = isWindows ? [windowsPowerShell(), 'pwsh'] : ['pwsh'];
      return { file: interpreter('PowerShell', names), args: [...options, file, ...args] };
    }
    case '.sh': {
      if (isWindows) {
        const gitBash = join(process.env.ProgramFiles ?? 'C:\\Program Files', 'Git\\bin\\bash.exe');
        // Git's shell would expand wildcards and braces in an argument that is not in quotes.
        const quoted = [file, ...args].map((each) => `"${each.replace(/(\\*)("|$)/g, escapeQuote)}"`);
        return { file: interpreter('Git Bash', [gitBash, 'sh']), args: quoted, verbatim: true };
      }
      // Read here, because a file from a share or a zip is seldom marked as executable.
      const [shell = '/bin/sh', ...options] = interpreterLine(file);
      return { file: interpreter(basename(shell), [shell, basename(shell)]), args: [...options, file, ...args] };
    }
    case '.bat':
    case '.cmd':
      if (isWindows) return batchCommand(file, args, place.cwd);
      throw new Error(t('"{program}" is a batch file, which runs only on Windows.', { program: basename(file) }));
    default:
      return { file, args };
  }
}

/** cmd.exe reads the whole line as a command, so what it would act on even between quotes is refused. */
export function batchCommand(file: string, args: string[], cwd: string): Command {
  const program = win32.basename(file);
  const quote = (argument: string): string => {
    if (/["%\r\n]/.test(argument)) {
      throw new Error(
        t(
          '"{argument}" cannot be passed to the batch file "{program}": it holds a quotation mark, a percent sign or a line break.',
          { argument, program },
        ),
      );
    }
    // Bare where that is safe, so that `if "%1"=="fast"` works.
    if (/^[\w.:\\/@+#$-]+$/.test(argument)) return argument;
    // A program to which the batch file hands it on would take \" for a quotation mark, and run two arguments together.
    if (argument.endsWith('\\')) {
      throw new Error(
        t('"{argument}" cannot be passed to the batch file "{program}". Leave out the backslash at its end.', {
          argument,
          program,
        }),
      );
    }
    return `"${argument}"`;
  };
  const line = [file, ...args].map(quote).join(' ');
  if (line.length > longestBatchLine)
    throw new Error(t('The arguments are too long for the batch file "{program}".', { program }));
  if (!cwd.startsWith('\\\\')) return cmdCommand(line);
  // cmd.exe cannot start on a share, and would work in the Windows folder instead. pushd gives the share a drive letter.
  const inShare = `pushd ${quote(cwd.replace(/\\$/, ''))} && (${line} && popd || (popd & exit 1))`;
  return { ...cmdCommand(inShare), cwd: systemProgram('') };
}

export function cmdCommand(line: string): Command {
  return { file: systemProgram('cmd.exe'), args: ['/d', '/v:off', '/s', '/c', `"${line}"`], verbatim: true };
}

function escapeQuote(_: string, backslashes: string, quote: string): string {
  return backslashes + backslashes + (quote && '\\"');
}

function locate(program: string, place: Place): string {
  const isPath = basename(program) !== program;
  const isLocal = isPath || scriptFile.test(program);
  const local = isLocal || isWindows ? findProgram(resolve(place.cwd, program), place) : undefined;
  const found = local ?? (isPath ? undefined : findProgram(program, place));
  if (found) return found;
  const message = isLocal
    ? t('The program "{program}" does not exist.', { program: resolve(place.cwd, program) })
    : t('The program "{program}" was not found. Install it, or give its full path.', { program });
  throw Object.assign(new Error(message), { code: 'ENOENT' });
}

/** Takes a full path, or a name to look for on PATH. On Windows `npm` also finds npm.cmd. */
function findProgram(name: string, { cwd, env }: Place): string | undefined {
  const path = Object.entries(env).find(([key]) => (isWindows ? key.toUpperCase() : key) === 'PATH')?.[1];
  const folders = (path ?? (isWindows ? '' : '/usr/bin:/bin')).split(delimiter).filter(Boolean);
  const isComplete = !isWindows || scriptFile.test(name) || /\.(exe|com)$/i.test(name);
  const names = isComplete ? [name] : ['.com', '.exe', '.bat', '.cmd'].map((extension) => name + extension);
  return (basename(name) === name ? folders : [cwd])
    .flatMap((folder) => names.map((each) => resolve(cwd, folder.replace(/^"(.*)"$/, '$1'), each)))
    .find(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch (error) {
    // Windows refuses this for the aliases in WindowsApps, though it starts them.
    return isWindows && path.includes('\\WindowsApps\\') && (error as NodeJS.ErrnoException).code === 'EACCES';
  }
}

/** The words after `#!`. */
function interpreterLine(file: string): string[] {
  const start = Buffer.alloc(256);
  const descriptor = openSync(file, 'r');
  try {
    const line = /^#!(.*)/.exec(start.toString('utf8', 0, readSync(descriptor, start)))?.[1] ?? '';
    return line.split(/\s+/).filter(Boolean);
  } finally {
    closeSync(descriptor);
  }
}
