import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PathCommand } from 'fontkit';
import type { PagePreview } from '../common/label-content';
import { outlineOf } from './font';
import { inDots, type Drawing, type Mark } from './marks';

const letters: Record<PathCommand['command'], string> = {
  moveTo: 'M',
  lineTo: 'L',
  quadraticCurveTo: 'Q',
  bezierCurveTo: 'C',
  closePath: 'Z',
};

/** Letters are outlines, so the page needs no font to show what will be printed. */
export function previewsOf({ page, dpi, pages, folder }: Drawing): PagePreview[] {
  return Array.from(pages, (marks) => {
    const files = [...new Set(marks.flatMap((mark) => (mark.kind === 'image' ? mark.image.file : [])))];
    const images = files.map((file, at) => {
      const address = `data:image/png;base64,${readFileSync(join(folder, file), 'base64')}`;
      return `<image id="i${at}" width="1" height="1" preserveAspectRatio="none" href="${address}"/>`;
    });
    const view = `0 0 ${inDots(page.width, dpi)} ${inDots(page.height, dpi)}`;
    const shapes = marks.map((mark) => shapeOf(mark, files)).join('');
    return {
      svg: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${view}"><defs>${images.join('')}</defs>${shapes}</svg>`,
      text: marks.flatMap((mark) => (mark.kind === 'text' ? mark.text : [])).join(' '),
    };
  });
}

function shapeOf(mark: Mark, files: string[]): string {
  if (mark.kind === 'image') {
    const { x, y, width, height } = mark.box;
    return `<use href="#i${files.indexOf(mark.image.file)}" transform="matrix(${width} 0 0 ${height} ${x} ${y})"/>`;
  }
  const steps =
    mark.kind === 'boxes'
      ? mark.boxes.map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`)
      : outlineOf(mark.text, mark.face, mark.size, mark.x, mark.y).map(
          ({ command, args }) => letters[command] + args.map((value) => value.toFixed(1)).join(' '),
        );
  return `<path d="${steps.join('')}"/>`;
}
