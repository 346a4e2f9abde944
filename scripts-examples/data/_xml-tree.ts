import { maxDepth, mistakesError, tooDeep, type Mistake } from './_formatting';

/** Where an element stands in the source: `<a>` runs from `start` to `inside`, and `</a>` from `closing` to `end`. */
export interface Element {
  name: string;
  start: number;
  inside: number;
  closing: number;
  end: number;
  children: Element[];
}

/** The root element of well-formed XML; otherwise an error that lists the mistakes. */
export async function parseXml(text: string): Promise<Element> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const mistakes: Mistake[] = [];
  const open: Element[] = [];
  let closed: Element | undefined;
  const tagStart = (): number => text.lastIndexOf('<', parser.position - 1);

  parser.on('doctype', (doctype) => {
    for (const [, name = ''] of doctype.matchAll(/<!ENTITY\s+([^\s%]+)/g)) parser.ENTITIES[name] = '';
    // An outside DTD, such as XHTML's, may define any entity. It is never fetched.
    if (/^[^[]*\b(SYSTEM|PUBLIC)\b/.test(doctype))
      for (const [, name = ''] of text.matchAll(/&([\w.-]+);/g)) parser.ENTITIES[name] = '';
  });
  parser.on('opentag', ({ name }) => {
    const { position } = parser;
    const element = { name, start: tagStart(), inside: position, closing: position, end: position, children: [] };
    open.at(-1)?.children.push(element);
    if (open.push(element) > maxDepth) throw new Error(tooDeep);
  });
  parser.on('closetag', ({ isSelfClosing }) => {
    closed = open.pop();
    if (closed && !isSelfClosing) Object.assign(closed, { closing: tagStart(), end: parser.position });
  });
  parser.on('error', (error) => {
    const message = error.message.replace(/^\d+:\d+: /, '');
    const unclosed = message.startsWith('unclosed tag') ? open.pop() : undefined;
    if (unclosed) mistakes.push({ offset: unclosed.start, message: `<${unclosed.name}> is never closed.` });
    else if (message.startsWith('unexpected close tag') && closed)
      mistakes.push({ offset: tagStart(), message: `</${closed.name}> was expected here.` });
    else
      mistakes.push({
        offset: message.includes('closing tag') ? tagStart() : Math.max(0, parser.position - 1),
        message,
      });
  });

  // The parser would take everything after a lone & for one long entity, and miss the mistakes in it.
  const skipped = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:]]>|$)|<\?[^]*?(?:\?>|$)|<!DOCTYPE[^>[]*|&(?![^\s&<>;"'=]+;)/g;
  const mended = text.replace(skipped, (match, offset: number) => {
    if (match === '&') mistakes.push({ offset, message: 'a lone & must be written as &amp;.' });
    return match === '&' ? '_' : match;
  });
  parser.write(mended).close();
  if (!closed || mistakes.length > 0) throw mistakesError('XML', text, mistakes);
  return closed;
}
