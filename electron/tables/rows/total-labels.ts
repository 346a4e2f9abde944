import { filledCells, isLabel, phrases, wordsOf } from '../layout/cells';
import type { Cell } from '../types';
import { unitOf } from '../units';

const totalList = `total, tot, ttl, totals, subtotal, subtotals, grandtotal, sum, sums, summe, summen, gesamt, insgesamt,
  gesamtsumme, zwischensumme, endsumme, teilsumme, gesamtbetrag, gesamtergebnis, ergebnis, übertrag, totales, subtotales,
  suma, totaux, somme, totale, totali, subtotale, somma, totais, soma, totaal, subtotaal, eindtotaal, razem, ogółem,
  łącznie, celkem, součet, mezisoučet, spolu, summa, delsumma, totalt, ialt, yhteensä, összesen, toplam, ukupno, skupaj,
  итого, всего, итог, разом, всього, σύνολο, المجموع, الإجمالي, कुल, jumlah, 合计, 总计, 小计, 合計, 總計, 総計, 小計, 計, 합계, 소계, 총계`;
const totalWords = phrases(totalList);
const phraseList = `i alt, carried forward, brought forward, carry over, suma y sigue, à reporter, tổng cộng, סה"כ,
  altogether, overall, in all, all parts, all items, combined, zusammen, alle teile, en tout, en conjunto, in tutto`;
const totalPhrases = phrases(phraseList);

const startsAsTotal = new RegExp(`^(?:${`${totalList},${phraseList}`.split(/,\s*/).join('|')})`, 'i');
const totalEnding = /(?:total|summe|ergebnis):?$/i;
const lastLetters = new Set([...'lLeEsS:'].map((letter) => letter.charCodeAt(0)));

/** A quick test that the usual labels pass, for where `labelOf` on every row would be too slow. */
export function mayNameTotal(text: string): boolean {
  return startsAsTotal.test(text) || (lastLetters.has(text.charCodeAt(text.length - 1)) && totalEnding.test(text));
}

/** German, Dutch and the Nordic languages join their words: "Gesamtzeit", "Tagessumme". */
const compound =
  /^(gesamt|totaal|total)(zeit|dauer|kosten|preis|menge|gewicht|wert|lange|tijd|prijs|bedrag|tid|pris)$|.{3}(summe|summa|totaal)$/;
export const isTotalWord = (word: string): boolean => totalWords.has(word) || compound.test(word);
export const saysTotal = (text: string): boolean => wordsOf(text).some(isTotalWord);

/** What may follow a total word without making it the name of a thing. */
const fillers =
  phrases(`all, job, order, page, general, net, gross, cost, costs, price, amount, time, qty, quantity, parts, items,
  weight, length, value, due, sum, overall, vat, netto, brutto, neto, parcial, partiel, parziale, generale, complessivo, geral,
  ht, ttc, seite, auftrag, kosten, zeit, menge, teile, week, month, day, shift`);
const connectives = phrases(
  'for, of, per, incl, excl, plus, zzgl, inkl, für, de, del, des, du, pour, por, di, do, da, voor, dla, za, по',
);

const statistics =
  phrases(`average, avg, mean, median, minimum, maximum, durchschnitt, mittelwert, promedio, moyenne, média,
  gemiddelde, średnia, среднее, 平均`);
const counts =
  phrases(`count, row count, record count, line count, records, rows, lines, number of rows, number of records,
  anzahl, datensätze, zeilen, registros, lignes, righe`);
const adjustments =
  phrases(`vat, tax, gst, discount, shipping, freight, delivery, deposit, balance, net, gross, count, min, max,
  rate, hourly, markup, margin, stundensatz, aufschlag, tarifa,
  mwst, ust, rabatt, skonto, versand, netto, brutto, iva, descuento, tva, remise, sconto, desconto, btw, korting, moms`);

export type Label =
  /** "Subtotal", "Job total", "Total for March". */
  | { kind: 'total' }
  /** "Total Oak", but also "Total station mount". `rest` are the other words. */
  | { kind: 'mentionsTotal'; rest: string[]; isThing: boolean }
  /** "Records", as in the last line of an export. */
  | { kind: 'count' }
  /** "Average". */
  | { kind: 'statistic' }
  /** "VAT 19%", which is no data where it follows a total. */
  | { kind: 'adjustment' };

const isFiller = (word: string): boolean =>
  fillers.has(word) || totalWords.has(word) || /^\d+$/.test(word) || !!unitOf(word);

export function isLabelledTotal(cells: Cell[]): boolean {
  const [label] = filledCells(cells);
  return isLabel(label) && labelOf(label)?.kind === 'total';
}

/** "Total" or "Grand total", but not a subtotal or what is carried to the next page. */
export function isFinalTotal(text: string): boolean {
  const words = wordsOf(text);
  return (
    words.every((word) => word === 'grand' || totalWords.has(word)) &&
    /^(grand|tot|sum|gesamt|end)/.test(words[0] ?? '')
  );
}

export function labelOf(text: string): Label | undefined {
  if (text.length > 80) return undefined;
  const words = wordsOf(text);
  const at = words.findIndex((word, index) => isTotalWord(word) && words[index - 1] !== 'lump');
  if (at < 0) {
    const phrase = words.join(' ');
    if (totalPhrases.has(phrase) || /^\s*[Σ∑]\s*$|(合計|合计|小計|小计)\s*$/.test(text)) return { kind: 'total' };
    if (counts.has(phrase)) return { kind: 'count' };
    if (statistics.has(phrase)) return { kind: 'statistic' };
    const isAdjustment =
      words.some((word) => adjustments.has(word)) &&
      words.every((word) => adjustments.has(word) || isFiller(word) || connectives.has(word));
    return isAdjustment ? { kind: 'adjustment' } : undefined;
  }
  const rest = words.slice(at + 1);
  const isSetApart =
    /^\W*[\p{L} -]+?\s*(:|\(| [-–] )/u.test(text) && wordsOf(text.split(/:|\(| [-–] /)[0] ?? '').length === at + 1;
  const isNeverAName = /^(sub|zwischen)/.test(words[at] ?? '') || /^(sub|sous|grand)$/.test(words[at - 1] ?? '');
  if (rest.every(isFiller) || connectives.has(rest[0] ?? '') || isSetApart || isNeverAName) return { kind: 'total' };
  // "Summe-Relais" is one word, and a total station is a surveyor's instrument.
  const isThing = rest.length > 2 || /\p{L}-\p{L}/u.test(text) || rest[0] === 'station';
  return { kind: 'mentionsTotal', rest, isThing };
}
