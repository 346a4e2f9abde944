// Loaded with --require. Kills the process just before the changes thread's KILL_AT-th call that alters a disk,
// and otherwise prints how many such calls it made.
const fs = require('node:fs');

if (!require('node:worker_threads').isMainThread) {
  const { writeSync } = fs;
  let calls = 0;
  const names = [
    [fs, ['linkSync', 'unlinkSync', 'mkdirSync', 'rmdirSync', 'writeFileSync', 'utimesSync']],
    [fs.promises, ['rename', 'rm', 'open', 'mkdir', 'writeFile', 'lutimes']],
  ];
  for (const [owner, list] of names) {
    for (const name of list) {
      const original = owner[name];
      owner[name] = (...values) => {
        if (++calls === Number(process.env.KILL_AT)) process.kill(process.pid, 'SIGKILL');
        if (String(values[1]).startsWith('{"end"')) writeSync(2, `calls: ${calls}\n`);
        return original(...values);
      };
    }
  }
}
