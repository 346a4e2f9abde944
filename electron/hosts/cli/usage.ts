const scripts = '  --scripts DIR       The scripts folder; by default, the one that the desktop app has open';

export const usage = {
  list: `Usage: toolcrib list [--json]

Lists the tools, globals and problems of a scripts folder.

${scripts}
  --json              Print one JSON document`,

  run: `Usage: toolcrib run TOOL [field=TEXT]...
       toolcrib run TOOL --each field FILE... [field=TEXT]...
       toolcrib run TOOL --help

Runs a tool, named by its id or, where that is unique, by its export name.
TEXT is read as if typed into the form. Write a.b=TEXT for a nested field, and repeat a field for a list.

${scripts}
  --input JSON        Fields as JSON values; "-" reads them from standard input
  --global name=TEXT  Use this value of a global, for this run only
  --each field        Run once for each FILE; a folder stands for its files, and what follows -- is always a file
  --out DIR           Copy output files there
  --operator NAME     Who the run and its logbook rows are attributed to
  --timeout SECONDS   End a run that takes longer
  --language TAG      The language of messages, such as es; English by default
  --inspect[=PORT]    Wait for a debugger on port 9229, or on PORT, before the tool loads
  --print             Send the labels that the tool returns to the printer that is set up for them
  --apply             Apply the plan of changes that the tool returns; with a conflict, nothing is applied
  --yes               Say yes to a tool that asks before it runs
  --strict            Exit with 1 if a run has warnings
  --json              Print one JSON document

Exit code: 0 ok, 1 failed, 2 invalid input, 130 stopped.`,

  apply: `Usage: toolcrib apply RUN_ID [--json]

Applies the plan of changes of a run in history, or goes on with one that was cut short.

  --language TAG      The language of messages, such as es; English by default
  --json              Print one JSON document

Exit code: 0 applied, 1 refused or not finished, 2 no such run, 130 stopped.`,

  undo: `Usage: toolcrib undo RUN_ID [--json]

Puts back the files that a run's plan changed. A file that was edited since is left alone.

  --language TAG      The language of messages, such as es; English by default
  --json              Print one JSON document

Exit code: 0 everything is back, 1 something is not, 2 no such run, 130 stopped.`,

  watch: `Usage: toolcrib watch TOOL FIELD FOLDER --out DIR [field=TEXT]...

Runs a tool on each file that is in FOLDER or arrives there, until Ctrl+C. FIELD gets the file.
Originals go to done/ or failed/ inside FOLDER. The paths of the results are printed.

${scripts}
  --out DIR           Save the results there; optional with --print or --apply
  --settle SECONDS    Take a file when it has not changed for this long; 10 by default
  --keep              Leave the originals where they are
  --print             Send labels to their mapped printer
  --apply             Apply a plan of changes
  --yes               Say yes to a tool that asks before it runs
  --language TAG      The language of messages, such as es; English by default

Exit code: 0 after Ctrl+C, 2 if the set-up is refused.`,

  automate: `Usage: toolcrib automate

Runs the automations that this workstation has saved for a scripts folder, without a window, until Ctrl+C.

${scripts}
  --language TAG      The language of messages, such as es; English by default`,

  serve: `Usage: toolcrib serve [--port N] [--host H] [--no-reload]

Serves the tools to a browser and as a JSON API, behind a token: TOOLCRIB_TOKEN, else a random one.

${scripts}
  --port N            By default PORT, else 4747 or, where that is taken, a free one; 0 picks a free one
  --host H            The address to listen on; by default HOST, else 127.0.0.1
  --language TAG      The language of the page and of messages, such as es; English by default
  --no-reload         Read the folder once and do not watch it
  --allow-host NAME   Answer to this host name too; can be repeated
  --rate-limit N      Requests a minute from one address
  --max-upload MB     The largest file that can be uploaded`,

  check: `Usage: toolcrib check [DIR] [--json]

Loads every script, and exits with 1 if any has a problem. It also says why a file makes no tool.

${scripts}
  --json              Print one JSON document`,

  test: `Usage: toolcrib test [DIR]

Runs the folder's *.test.ts and *.test.js files under node:test, each loaded as a script is.
A test runs a tool with runTool(tool, input) from "toolcrib/testing".

${scripts}

Exit code: 0 all passed, 1 a test failed or there is none, 130 stopped.`,

  init: `Usage: toolcrib init DIR

Writes a first tool, and the types that let an editor complete "toolcrib" and "zod". No file is overwritten.`,

  handbook: `Usage: toolcrib handbook --out DIR

Writes a printable HTML page for each tool, and an index.

${scripts}`,

  translations: `Usage: toolcrib translations LANGUAGE [--app]

Writes or updates _translations/LANGUAGE.json in the scripts folder, with every title, label, option and help text of
its tools. Fill in the empty translations. LANGUAGE is a tag such as es or pt-BR. No translation is removed.

${scripts}
  --app               Write Toolcrib's own messages instead, to correct a language or to add one`,

  unlock: `Usage: toolcrib unlock

Ends operator mode and forgets its PIN.`,
};

export type CommandName = keyof typeof usage;

export function isCommand(name: string): name is CommandName {
  return Object.hasOwn(usage, name);
}

export const overview = `Toolcrib ${TOOLCRIB_VERSION} runs the functions in a folder of scripts.

Usage: toolcrib COMMAND [--scripts DIR] [options]

  list          List the tools
  run           Run a tool: toolcrib run TOOL field=TEXT
  apply         Apply a run's plan of changes to files
  undo          Put back the files that a run changed
  watch         Run a tool on each file that arrives in a folder
  automate      Run the saved automations without a window
  serve         Serve the tools to a browser and as a JSON API
  check         Report the scripts that have problems
  test          Run the folder's tests
  init          Start a scripts folder
  handbook      Write a printable page for each tool
  translations  Write the file that translates the tools' texts
  unlock        End operator mode when its PIN is lost

"toolcrib COMMAND --help" shows a command's options, and "toolcrib --version" the version.`;
