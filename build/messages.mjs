// Usage: node build/messages.mjs [FILE]
// Prints every message as a language file with nothing translated yet. With FILE, writes or updates that file instead.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { collectMessages } from './collect-messages.mjs';

// npm runs its scripts in the project's root, and names the caller's folder in INIT_CWD.
const file = process.argv[2] && resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
const { messages, problems } = collectMessages();
const earlier = file && existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) : {};
// The translation of a message that has been reworded is kept too, for the translator to reuse.
const language = { ...Object.fromEntries(messages.map((message) => [message, ''])), ...earlier };
const text = `${JSON.stringify(language, null, 2)}\n`;

if (file) writeFileSync(file, text);
else process.stdout.write(text);
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
