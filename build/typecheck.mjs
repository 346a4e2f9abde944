import { bin, run } from './commands.mjs';

// One project per runtime, so that Node's globals do not compile in the page, nor either's in the contract.
const projects = ['.', 'renderer', 'electron/common'];
const results = projects.map((project) => run([...bin('typescript', 'tsc'), '-p', project]));
process.exitCode = results.every(Boolean) ? 0 : 1;
