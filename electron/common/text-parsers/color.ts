import { t } from '../messages';
import { parsed, quoted, refused, type Parsed } from './parsed';

/** `#f80`, `FF8800` and `rgb(255, 136, 0)` all give `#ff8800`. */
export function parseColor(text: string): Parsed<string> {
  const written = text.trim().toLowerCase();
  const hex = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(written)?.[1];
  if (hex) return parsed(`#${hex.length === 3 ? hex.replace(/./g, '$&$&') : hex}`);
  const channels = /^rgb\( *(\d{1,3})[, ]+(\d{1,3})[, ]+(\d{1,3}) *\)$/.exec(written)?.slice(1).map(Number);
  if (!channels || channels.some((channel) => channel > 255))
    return refused(t('{text} is not a colour such as #ff8800', { text: quoted(text) }));
  return parsed(`#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`);
}
