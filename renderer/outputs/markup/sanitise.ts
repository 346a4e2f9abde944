import createPurifier from 'dompurify';
import { t } from '../../../electron/common/messages';

const purifier = createPurifier(window);
const addressAttributes = ['src', 'srcset', 'poster', 'background', 'xlink:href', 'href', 'ping', 'action'];

// The policies of the page and the frame would block a request too, but none should even be tried.
purifier.addHook('afterSanitizeAttributes', (element) => {
  for (const name of addressAttributes) {
    const allowed = element.localName === 'a' ? /^(https?:|mailto:|#)/i : /^(data:image\/|#)/i;
    const address = element.getAttribute(name);
    const kept = address !== null && name !== 'srcset' && name !== 'ping' && allowed.test(address);
    if (!kept || (name === 'src' && address.startsWith('#'))) element.removeAttribute(name);
  }
  if (element.localName !== 'input') return;
  // Only as the box of a task list: a text box could pass for part of the app.
  if (element.getAttribute('type') !== 'checkbox') return element.remove();
  element.setAttribute('disabled', '');
  element.setAttribute('aria-label', element.hasAttribute('checked') ? t('Done') : t('Not done'));
});

const markdownTags =
  'a abbr b blockquote br caption code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img input ins kbd li mark ' +
  'ol p pre s section small span strong sub summary sup table tbody td tfoot th thead tr u ul';

/** For inside the page itself, so without styles, classes or ids that could reach the rest of it. */
export function sanitiseFragment(html: string): string {
  const fragment = purifier.sanitize(html, {
    ALLOWED_TAGS: markdownTags.split(' '),
    ALLOWED_ATTR: 'align alt checked colspan height href id open rowspan src start title type width'.split(' '),
    ALLOW_ARIA_ATTR: false,
    ALLOW_DATA_ATTR: false,
    SANITIZE_NAMED_PROPS: true,
    RETURN_DOM: true,
  }) as HTMLElement;
  for (const image of fragment.querySelectorAll('img:not([src])')) {
    image.replaceWith(`[${image.getAttribute('alt') || t('image')}]`);
  }
  // Each block takes its direction from its own text, so that Hebrew and Arabic run right to left.
  for (const block of fragment.querySelectorAll('p, h1, h2, h3, h4, h5, h6, ul, ol, dl, th, td')) {
    if (!block.parentElement?.closest('li')) block.setAttribute('dir', 'auto');
  }
  return fragment.innerHTML;
}

const framePolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
const frameStyle = 'html{background:#fff;color:#191d24;font:14px/1.5 system-ui,sans-serif}body{margin:12px}';

/** A whole page for a sandboxed frame. It keeps its own styles. */
export function sanitisePage(html: string): string {
  const page = purifier.sanitize(html, {
    WHOLE_DOCUMENT: true,
    FORBID_TAGS: ['form', 'area', 'audio', 'video', 'source', 'track', 'dialog'],
  });
  const head = `<meta http-equiv="Content-Security-Policy" content="${framePolicy}"><meta http-equiv="x-dns-prefetch-control" content="off">`;
  return `<!doctype html>${head}<style>${frameStyle}</style>${page}`;
}
