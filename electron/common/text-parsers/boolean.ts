import { t } from '../messages';
import { parsed, quoted, refused, type Parsed } from './parsed';

// With the words that spreadsheets write in the most common languages.
const yes = new Set(
  'true yes y on 1 ja wahr waar oui vrai sí si verdadero vero sim verdadeiro tak prawda 是'.split(' '),
);
const no = new Set('false no n off 0 nein nee falsch onwaar non faux falso não nie fałsz 否'.split(' '));

export function parseBoolean(text: string): Parsed<boolean> {
  const word = text.trim().toLowerCase();
  return yes.has(word) || no.has(word)
    ? parsed(yes.has(word))
    : refused(t('{text} is neither yes nor no', { text: quoted(text) }));
}
