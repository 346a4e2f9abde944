// The text around a table: "Customer: Smith" above it, "Checked by Bob" and "Prices exclude VAT" below it.
import type { Cell } from '../types';
import { filledCells, isLabel, phrases, wordsOf } from './cells';

const captionWords = phrases(`customer, client, company, job, order, project, quote, invoice, date, printed, created,
  report, ref, reference, drawing, revision, rev, operator, author, page, period, phone, tel, kunde, firma, auftrag, projekt,
  angebot, datum, zeichnung, bearbeiter, seite, cliente, pedido, proyecto, obra, fecha, commande, projet, devis, chantier,
  commessa, ordine, progetto, data, projeto, klant, opdracht, klient, zlecenie, kund, zákazník, zakázka`);

const signatures = phrases(`signature, signed, unterschrift, firma y sello, firmado, assinatura, handtekening, podpis,
  underskrift, sprawdził, zatwierdził, sporządził, подпись, проверил, утвердил, 签名, 审核, 承認`);
const signingVerbs =
  phrases(`checked, approved, prepared, signed, reviewed, issued, printed, created, generated, exported,
  received, inspected, verified, authorised, authorized, drawn, geprüft, erstellt, freigegeben, genehmigt, gedruckt,
  revisado, aprobado, elaborado, preparado, aprovado, verificado, vérifié, approuvé, établi, préparé, contrôlé, verificato,
  approvato, controllato, redatto, gecontroleerd, goedgekeurd, opgesteld, godkänd, kontrollerad, godkendt`);
const afterSigningVerb = phrases('by, on, von, am, durch, por, par, le, da, door, av, af');

const remarkWords =
  phrases(`note, notes, nb, please, thank, thanks, prices, vat, excl, exclude, excludes, excluding, valid,
  dimensions, end of, hinweis, bemerkung, bitte, preise, mwst, zzgl, nota, notas, precios, iva, remarque, prix, tva,
  prezzi, preços, opmerking, prijzen, btw, uwagi, ceny, priser, moms`);

const verbs = phrases('is, are, must, ist, sind, werden, sont, son, sono, zijn');

const endsWithColon = (cell: Cell | undefined): boolean => /[:：]\s*$/.test(String(cell));

/** Holds a key with its value, in two cells or in one. A header whose names all end in a colon does not. */
export function isCaptionRow(row: Cell[]): boolean {
  const filled = filledCells(row);
  return filled.some((cell, at) =>
    endsWithColon(cell)
      ? filled.length === 1 || (at + 1 < filled.length && !endsWithColon(filled[at + 1]))
      : at === 0 && /^\s*\p{L}[^:：]{0,30}(: +|：)\S/u.test(String(cell)),
  );
}

/** Starts as a caption without its colon would: "Job no., 4711". So do many headers, which makes this weak evidence. */
export function startsLikeCaption(row: Cell[]): boolean {
  const [first] = filledCells(row);
  const words = isLabel(first) ? wordsOf(first) : [];
  return words.length <= 3 && captionWords.has(words[0] ?? '');
}

/** "Order no., 4711", but not "Order 12, 7" or "Date plate, 4". */
export function isKeyAndValue(row: Cell[]): boolean {
  const [key, ...values] = filledCells(row);
  const rest = wordsOf(String(key)).slice(1);
  return values.length === 1 && startsLikeCaption(row) && rest.every((word) => /^(no|nr|number|nummer|id)$/.test(word));
}

export function isSignOff(row: Cell[]): boolean {
  const [first] = filledCells(row);
  const words = isLabel(first) ? wordsOf(first) : [];
  return signatures.has(words.join(' ')) || (signingVerbs.has(words[0] ?? '') && afterSigningVerb.has(words[1] ?? ''));
}

/** Reads as a sentence or a footnote, and not as the name of a thing. */
export function isRemark(row: Cell[]): boolean {
  const text = String(filledCells(row)[0] ?? '').trim();
  const words = wordsOf(text);
  if (/^[*#†]/.test(text) || (words.length >= 3 && /[.!]$/.test(text))) return true;
  if (words.length >= 4 && words.slice(1, -1).some((word) => verbs.has(word) && text.includes(` ${word} `)))
    return true;
  return (
    signingVerbs.has(words[0] ?? '') || [...words, words.slice(0, 2).join(' ')].some((word) => remarkWords.has(word))
  );
}
