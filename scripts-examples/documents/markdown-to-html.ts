import { output, tool, z } from 'toolcrib';
import { nameAfter } from '../_shared/files';
import { textOf, textOrFile } from '../_shared/text-or-file';

export const markdownToHtml = tool({
  title: 'Markdown to HTML',
  group: 'Documents',
  icon: 'text',
  description: 'Convert GitHub Flavored Markdown, with its tables and task lists, to a fragment or a full page.',
  input: textOrFile('Markdown').safeExtend({
    fullPage: z.boolean().default(false).meta({ description: 'Adds a head with a title and styles, ready to open.' }),
    keepHtml: z.boolean().default(true).meta({
      title: 'Keep HTML and unusual links',
      description: 'Turn this off for Markdown from strangers: its HTML becomes text, and javascript: links go.',
    }),
  }),
  sample: { text: '# Before you cut\n\nCheck the **focus**.\n\n- [x] Extraction on\n- [ ] Lens clean\n' },
  async run(input) {
    const [{ micromark }, { gfm, gfmHtml }] = await Promise.all([
      import('micromark'),
      import('micromark-extension-gfm'),
    ]);
    const { text, notes } = await textOf(input);
    const body = micromark(text, {
      extensions: [gfm()],
      htmlExtensions: [gfmHtml()],
      allowDangerousHtml: input.keepHtml,
      allowDangerousProtocol: input.keepHtml,
    });
    const html = input.fullPage ? page(body) : body;
    const name = nameAfter(input.file, '.html');
    return [output.text(html, { title: 'HTML', name }), output.html(html, { title: 'Preview', name }), ...notes];
  },
});

function page(body: string): string {
  const heading = /<h[1-6]>(.*?)<\/h[1-6]>/s.exec(body)?.[1];
  return `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${heading?.replace(/<[^>]*>?/g, '') || 'Document'}</title>
<style>
body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.6 system-ui, sans-serif; }
pre { padding: 1rem; overflow: auto; background: #8881; }
blockquote { margin-left: 0; padding-left: 1rem; border-left: 4px solid #8886; }
table { border-collapse: collapse; }
th, td { padding: 0.3rem 0.8rem; border: 1px solid #8886; }
img { max-width: 100%; }
</style>
</head>
<body>
${body.trimEnd()}
</body>
</html>
`;
}
