import { messageOf } from '../common/errors';
import { boxAt, labelsPerPage, pageCount, pageOf, type Box, type Size, type Stock } from '../common/label-stock';
import type { LabelContent } from '../common/label-content';
import { t } from '../common/messages';
import { layOut } from './layout';
import { grown, inDots, overlap, type Drawing, type Mark } from './marks';

export interface LabelJob {
  labels: LabelContent[];
  stock: Stock;
  start: number;
  dpi: number;
  /** The run's folder, where the images are. */
  folder: string;
  /** A printer's, in millimetres to the right and down. */
  offset?: { x: number; y: number };
  /** The page's size as a printer knows it, where that differs a little. The labels stay where they are. */
  page?: Size;
  /** Draws a line 1 mm inside the edge of each label. */
  framed?: boolean;
}

export interface JobDrawing extends Drawing {
  /** Complete once `pages` has been read to its end. */
  warnings(): string[];
}

const mostListed = 10;

/**
 * Lays out one page at a time as `pages` is read; `range` picks some, from 0. After the last it throws if any label
 * could not be drawn, so nothing may be sent to a printer before that.
 */
export function drawJob(job: LabelJob, range = { from: 0, to: Infinity }): JobDrawing {
  const { labels, stock, dpi, folder, start, offset = { x: 0, y: 0 } } = job;
  const page = pageOf(stock);
  const perPage = labelsPerPage(stock);
  const letters = new Set<string>();
  const found: Record<'missing' | 'cut' | 'fine' | 'empty', number[]> = { missing: [], cut: [], fine: [], empty: [] };
  const errors: string[] = [];

  function marksAt(position: number, label: LabelContent, number: number): Mark[] {
    const place = boxAt(stock, position);
    const moved = { ...place, x: place.x + offset.x, y: place.y + offset.y };
    try {
      // What an offset moves off the page cannot be printed, so the label is laid out in the rest.
      const area = overlap(moved, { x: 0, y: 0, ...page });
      if (Math.min(area.width, area.height) < 3) throw new Error(t("The printer's offset moves it off the page."));
      const { marks, missing, cut, fine } = layOut(label, area, dpi);
      for (const letter of missing) letters.add(letter);
      if (missing.size > 0) found.missing.push(number);
      if (cut) found.cut.push(number);
      else if (marks.length === 0) found.empty.push(number);
      if (fine) found.fine.push(number);
      return job.framed ? [...marks, frame(grown(moved, -1), dpi)] : marks;
    } catch (error) {
      const [text = '', reason] = [label.code?.text, messageOf(error)];
      // Quoted whole or not at all: a part of a secret would not be recognised and hidden.
      const isQuoted = text !== '' && text.length <= 60;
      errors.push(
        isQuoted
          ? t('Label {number}, "{text}": {reason}', { number, text, reason })
          : t('Label {number}: {reason}', { number, reason }),
      );
      return [];
    }
  }

  function* pages(): Generator<Mark[]> {
    for (let at = range.from; at < Math.min(range.to, pageCount(stock, labels.length, start)); at++) {
      yield Array.from({ length: perPage }, (_, position) => {
        const index = at * perPage + position - (start - 1);
        const label = labels[index];
        return label ? marksAt(position, label, index + 1) : [];
      }).flat();
    }
    if (errors.length === 0) return;
    const count = errors.length - mostListed;
    const more =
      count > 0 ? [t('{count, plural, one {# more label has} other {# more labels have}} a problem.', { count })] : [];
    throw new Error([...errors.slice(0, mostListed), ...more].join('\n'));
  }

  function warnings(): string[] {
    const about = (numbers: number[], reason: string): string[] => {
      if (numbers.length === 0) return [];
      const [count, list] = [numbers.length, listed(numbers.map(String))];
      return [t('{count, plural, one {Label {list}} other {# labels ({list})}}: {reason}', { count, list, reason })];
    };
    const characters = listed(Array.from(letters, visibly));
    return [
      ...about(
        found.missing,
        t('These characters cannot be drawn, and are printed as boxes: {characters}', { characters }),
      ),
      ...about(found.cut, t('The text does not fit, and is cut off.')),
      ...about(found.fine, t('The code is very fine, and may not scan. Use a larger label or a shorter text.')),
      ...about(found.empty, t('There is nothing on it.')),
    ];
  }

  return { page: job.page ?? page, dpi, folder, pages: pages(), warnings };
}

function listed(items: string[]): string {
  return [...items.slice(0, mostListed), ...(items.length > mostListed ? ['…'] : [])].join(', ');
}

function visibly(letter: string): string {
  if (!/[\p{C}\p{M}]/u.test(letter)) return letter;
  return `U+${(letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

function frame(box: Box, dpi: number): Mark {
  const dots = (millimetres: number): number => Math.round(inDots(millimetres, dpi));
  const [x, y, width, height, line] = [dots(box.x), dots(box.y), dots(box.width), dots(box.height), dots(0.25)];
  const boxes = [
    { x, y, width, height: line },
    { x, y: y + height - line, width, height: line },
    { x, y, width: line, height },
    { x: x + width - line, y, width: line, height },
  ];
  return { kind: 'boxes', boxes };
}
