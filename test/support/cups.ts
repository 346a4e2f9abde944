import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const [cupsd, lpadmin, filter] = ['/usr/sbin/cupsd', '/usr/sbin/lpadmin', '/usr/lib/cups/filter/pdftopdf'];

export const lacksCups = [cupsd, lpadmin, filter].every(existsSync) ? undefined : 'CUPS (on Linux) is not installed';

/** A printer that takes PDF, has margins and any paper size, and by default Letter: it would shrink a careless job. */
const description = `*PPD-Adobe: "4.3"
*FormatVersion: "4.3"
*FileVersion: "1.0"
*LanguageVersion: English
*LanguageEncoding: ISOLatin1
*PCFileName: "TEST.PPD"
*Manufacturer: "Test"
*Product: "(Test)"
*ModelName: "Test"
*ShortNickName: "Test"
*NickName: "Test"
*PSVersion: "(3010.000) 0"
*cupsFilter2: "application/vnd.cups-pdf application/pdf 0 -"
*OpenUI *PageSize: PickOne
*DefaultPageSize: Letter
*PageSize Letter: "<</PageSize[612 792]>>setpagedevice"
*PageSize A4: "<</PageSize[595.28 841.89]>>setpagedevice"
*CloseUI: *PageSize
*DefaultImageableArea: Letter
*ImageableArea Letter: "12 12 600 780"
*ImageableArea A4: "12 12 583.28 829.89"
*DefaultPaperDimension: Letter
*PaperDimension Letter: "612 792"
*PaperDimension A4: "595.28 841.89"
*MaxMediaWidth: "1000"
*MaxMediaHeight: "1000"
*HWMargins: 0 0 0 0
*CustomPageSize True: "pop pop pop <</PageSize[5 -2 roll]>>setpagedevice"
*ParamCustomPageSize Width: 1 points 10 1000
*ParamCustomPageSize Height: 2 points 10 1000
*ParamCustomPageSize WidthOffset: 3 points 0 0
*ParamCustomPageSize HeightOffset: 4 points 0 0
*ParamCustomPageSize Orientation: 5 int 0 0
`;

/** A CUPS server with its own files and socket, and no network. Its queues write to files; the first is the default. */
export async function startCups(queues: string[]) {
  // Not among the tests' other folders: a socket's path is short, and filters run as another user.
  const folder = mkdtempSync('/tmp/toolcrib-cups-');
  chmodSync(folder, 0o755);
  const at = (name: string) => join(folder, name);
  for (const name of ['spool', 'cache', 'state']) mkdirSync(at(name));
  writeFileSync(at('test.ppd'), description);
  writeFileSync(
    at('cupsd.conf'),
    `Listen ${at('socket')}\nBrowsing No\nWebInterface No\n<Policy default>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>\n`,
  );
  const places = { ServerRoot: '', RequestRoot: 'spool', CacheDir: 'cache', StateDir: 'state', Printcap: 'printcap' };
  const logs = { AccessLog: 'access.log', ErrorLog: 'error.log', PageLog: 'page.log' };
  const lines = Object.entries({ ...places, ...logs }).map(([key, name]) => `${key} ${at(name)}\n`);
  writeFileSync(at('cups-files.conf'), `FileDevice Yes\n${lines.join('')}`);

  const server = spawn(cupsd, ['-f', '-c', at('cupsd.conf'), '-s', at('cups-files.conf')], { stdio: 'ignore' });
  const ended = once(server, 'exit');
  const env = { ...process.env, CUPS_SERVER: at('socket'), LC_ALL: 'C' };
  const say = (program: string, ...args: string[]) =>
    execFileSync(program, args, { env, encoding: 'utf8', stdio: 'pipe' });
  async function close() {
    server.kill();
    await ended;
    rmSync(folder, { recursive: true, force: true });
  }
  try {
    while (!spawnSync('lpstat', ['-r'], { env, encoding: 'utf8' }).stdout.includes('is running')) {
      if (server.exitCode !== null) throw new Error('cupsd did not start.');
      await sleep(50);
    }
    for (const name of queues)
      say(lpadmin, '-p', name, '-E', '-v', `file://${at(`${name}.pdf`)}`, '-P', at('test.ppd'));
    say(lpadmin, '-d', queues[0]);
  } catch (error) {
    await close();
    throw error;
  }

  return {
    socket: at('socket'),
    say,
    /** The queue of each job so far. */
    jobs: () => say('lpstat', '-W', 'all', '-o').match(/^\S+(?=-\d+ )/gm) ?? [],
    /** What the queue wrote last, once it has nothing left to do. */
    async printed(queue: string) {
      while (say('lpstat', '-o', queue) !== '') await sleep(50);
      return at(`${queue}.pdf`);
    },
    close,
  };
}
