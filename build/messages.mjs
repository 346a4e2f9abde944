// Usage: node build/messages.mjs
// Brings the shipped languages in step with the source: adds new messages with an empty translation, drops the unused.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { collectMessages } from './collect-messages.mjs';
import { root } from './commands.mjs';

const { messages, problems } = collectMessages();
for (const name of readdirSync(join(root, 'languages'))) {
  const file = join(root, 'languages', name);
  const earlier = new Map(Object.entries(JSON.parse(readFileSync(file, 'utf8'))));
  const language = new Map(messages.map((message) => [message, earlier.get(message) ?? '']));
  writeFileSync(file, `${JSON.stringify(Object.fromEntries(language), null, 2)}\n`);
  const empty = [...language.values()].filter((text) => text === '').length;
  console.log(`languages/${name}: ${empty} to translate`);
  // A reworded message can reuse most of its translation.
  for (const [message, text] of earlier) if (text && !language.has(message)) console.log(`  dropped: ${text}`);
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
