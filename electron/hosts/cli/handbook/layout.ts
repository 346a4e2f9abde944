import { escapeHtml } from '../../../common/escape-html';

export const generatorMark = '<meta name="generator" content="Toolcrib handbook">';

const styles = `
body { font: 1rem/1.55 system-ui, sans-serif; color: #1c2127; background: #fff; max-width: 50rem; margin: 2.5rem auto; padding: 0 1.25rem; overflow-wrap: break-word }
h1 { font-size: 1.9rem; line-height: 1.2; margin: .4rem 0 }
h2 { font-size: 1.2rem; margin: 2.2rem 0 .6rem }
h3, h4, h5, h6 { font-size: 1rem; margin: 1.4rem 0 .3rem }
h1, h2, h3, h4 { break-after: avoid }
a { color: #1d4ed8 }
nav, small, .lead, dd { color: #4b5563 }
.lead { font-size: 1.1rem; margin-top: 0; white-space: pre-line }
small { display: block; font-weight: 400 }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .5rem 1rem .5rem 0; border-bottom: 1px solid #d5d9de }
thead th { border-bottom: 2px solid #1c2127 }
tr, pre, dl div { break-inside: avoid }
dt { font-weight: 600; margin-top: .7rem }
dd { margin: 0 }
code { font: .9em ui-monospace, monospace }
pre { white-space: pre-wrap; background: #f3f4f6; padding: .75rem; border-radius: .4rem }
blockquote, .note { margin: 1rem 0; padding-left: .9rem; border-left: 3px solid #9aa3ad }
@page { margin: 18mm }
@media print { body { font-size: 11pt; max-width: none; margin: 0; padding: 0 } a { color: inherit; text-decoration: none } }`;

/** A whole page that runs nothing and loads nothing. Only `body` is HTML. */
export function layout(title: string, description: string, body: string[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
${generatorMark}
<title>${escapeHtml(title)}</title>
<meta name="description" content="${escapeHtml(description.replace(/\s+/g, ' '))}">
<style>${styles}
</style>
</head>
<body>
${body.filter(Boolean).join('\n')}
</body>
</html>
`;
}
