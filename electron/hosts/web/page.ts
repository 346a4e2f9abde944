import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { escapeHtml } from '../../common/escape-html';
import { currentLanguage, t } from '../../common/messages';
import { contentType, pagePolicy } from '../../system/served-files';
import { Refusal, send, type Exchange } from './exchange';

const html = contentType('index.html');

export async function sendPage({ response, basePath }: Exchange, pageFolder: string): Promise<void> {
  const page = await readFile(join(pageFolder, 'index.html'), 'utf8');
  response.setHeader('Content-Security-Policy', pagePolicy);
  send(
    response,
    200,
    html,
    page.replace('<base href="/"', () => `<base href="${escapeHtml(basePath)}"`),
  );
}

export async function sendAsset({ request, response }: Exchange, pageFolder: string, name: string): Promise<void> {
  const path = join(pageFolder, 'assets', name);
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile()) throw new Refusal(404, t('The page has no such file. Reload it.'));
  const version = `"${stats.size}-${stats.mtimeMs}-${stats.ctimeMs}"`;
  response.setHeader('Cache-Control', 'private, no-cache').setHeader('ETag', version);
  if (request.headers['if-none-match'] === version) response.writeHead(304).end();
  else send(response, 200, contentType(name), await readFile(path));
}

/** A refusal as a person meets it. Without the token it asks for one, and then goes on to the page that was wanted. */
export function sendRefusalPage({ response, query }: Exchange, { status, message }: Refusal): void {
  const kept = [...query]
    .filter(([key]) => key !== 'token')
    .map(([key, text]) => `<input type="hidden" name="${escapeHtml(key)}" value="${escapeHtml(text)}">`);
  const advice = query.has('token')
    ? t('That token is wrong. Open the address that "toolcrib serve" printed, or enter the token from it.')
    : t('Open the address that "toolcrib serve" printed, or enter the token from it.');
  const signIn = `<h1>${escapeHtml(t('Sign in to Toolcrib'))}</h1>
<p>${escapeHtml(advice)}</p>
<form><label>${escapeHtml(t('Token'))} <input name="token" type="password" required autofocus></label>${kept.join('')}<button>${escapeHtml(t('Sign in'))}</button></form>`;
  const policy = "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'; frame-ancestors 'none'";
  response.setHeader('Content-Security-Policy', policy);
  const page = `<!doctype html>
<html lang="${currentLanguage()?.tag ?? 'en'}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Toolcrib</title>
<style>
  main { font: 1rem/1.5 system-ui, sans-serif; max-width: 24rem; margin: 18vh auto 0; padding: 0 1rem }
  h1 { font-size: 1.4rem }
  form, label { display: grid; gap: .4rem }
  input, button { font: inherit; padding: .55rem .75rem; border: 1px solid #888; border-radius: .5rem }
  button { margin-top: .6rem; border: 0; background: #1d4ed8; color: #fff; font-weight: 600 }
</style>
<main>${status === 401 ? signIn : `<h1>Toolcrib</h1><p>${escapeHtml(message)}</p>`}</main>
</html>`;
  send(response, status, html, page);
}
