import { randomUUID } from 'node:crypto';
import { cp } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { translateField } from '../../common/author-texts';
import type { Handlers } from '../../common/contract';
import { fileReason } from '../../common/errors';
import type { Typed } from '../../common/fields';
import { hasSecret } from '../../common/form-values';
import { t } from '../../common/messages';
import { redact, secretSpellings } from '../../common/redact';
import { uploadPath } from '../../system/uploads';
import { requireGlobal, requireTool } from '../catalog/lookup';
import type { EngineContext } from '../context';
import { mapTexts } from '../map-texts';
import { toUsedGlobal } from '../runs/used-globals';
import { nameFor } from '../storage/home';
import { hasKeychain } from '../storage/keychain';
import { namesIn } from '../storage/json-files';
import { removeFolder } from '../storage/scratch';
import { globalsInForce, secretsInForce } from '../worker-setup';
import type { Workspace } from '../workspace';

export function globalCalls(
  context: EngineContext,
  open: () => Workspace,
): Handlers<`globals.${'list' | 'set' | 'reset'}` | 'tool.globals'> {
  const filesOf = ({ dataFolder }: Workspace, name: string): string => join(dataFolder, 'files', nameFor(name));

  /** An upload is soon deleted, and a global lasts: it gets a copy of its own. */
  async function keepUploads(typed: Typed, folder: string): Promise<Typed> {
    const copies: Promise<void>[] = [];
    const kept = mapTexts(typed, (text) => {
      const upload = context.uploadsFolder && uploadPath(text, context.uploadsFolder);
      if (!upload) return text;
      const copy = join(folder, String(copies.length), basename(upload));
      copies.push(cp(upload, copy, { recursive: true }));
      return copy;
    });
    await Promise.all(copies).catch((error: unknown) => {
      throw new Error(t('The uploaded file could not be kept: {reason}.', { reason: fileReason(error) }));
    });
    return kept;
  }

  async function changed(workspace: Workspace, name: string, typed: Typed): Promise<void> {
    const folder = filesOf(workspace, name);
    const unused = namesIn(folder).filter((each) => !JSON.stringify(typed).includes(each));
    await Promise.all(unused.map((each) => removeFolder(join(folder, each))));
    workspace.catalog.retryFailed();
    workspace.runners.keepWarm();
    context.emit({ type: 'globals' });
  }

  return {
    async 'globals.list'() {
      const { catalog, globals } = open();
      const values = await globals.all();
      const tools = catalog
        .manifests()
        .map(({ id, script }) => ({ id, names: catalog.globalsOf(script).map(({ name }) => name) }));
      const views = catalog.globals().map((global) => {
        const value = values.find(({ name }) => name === global.name);
        const secret = hasSecret(global.field) || value?.secret === true;
        const toolIds = tools.flatMap(({ id, names }) => (names.includes(global.name) ? id : []));
        return {
          ...global,
          toolIds,
          secret,
          isSet: value !== undefined,
          ...(value && !secret && { typed: value.typed }),
        };
      });
      const inFile = values.some(({ secret, inKeychain }) => secret && !inKeychain);
      // Asking can raise a prompt, so a folder without secrets does not.
      const keychain = views.some(({ secret }) => secret) && (await hasKeychain());
      return { globals: views, secretsKeptIn: !keychain ? 'file' : inFile ? 'someInFile' : 'keychain' };
    },

    async 'tool.globals'({ toolId }) {
      const { catalog, globals } = open();
      const declared = catalog.globalsOf(requireTool(catalog, toolId).script);
      if (declared.length === 0) return [];
      const stored = await globals.all();
      const values = globalsInForce(context, stored);
      const spellings = secretSpellings(secretsInForce(context, catalog, stored));
      return declared.map(({ name, field: written }) => {
        // Here, because the value of a choice is shown by its label.
        const field = translateField(written, catalog.translate);
        const typed = values.get(name);
        const isSet = typed !== undefined;
        const isSecret = stored.some((each) => each.name === name && each.secret);
        const used = isSecret ? undefined : toUsedGlobal({ name, field, typed }, (text) => redact(text, spellings));
        return { name, title: field.title, text: used?.text, isSet, missing: !isSet && field.required === true };
      });
    },

    async 'globals.set'({ name, typed }) {
      const workspace = open();
      const issues = await workspace.runners.askForm({ global: name }, 'check', { typed });
      if (issues.length > 0) return issues;
      const kept = await keepUploads(typed, join(filesOf(workspace, name), randomUUID()));
      await workspace.globals.set(name, kept, hasSecret(requireGlobal(workspace.catalog, name).field));
      await changed(workspace, name, kept);
      return [];
    },

    async 'globals.reset'({ name }) {
      const workspace = open();
      await workspace.globals.reset(name);
      await changed(workspace, name, null);
    },
  };
}
