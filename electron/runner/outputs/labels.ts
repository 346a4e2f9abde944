import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pageCount } from '../../common/label-stock';
import type { LabelContent, StoredImage } from '../../common/label-content';
import { t } from '../../common/messages';
import { outputLimits } from '../../common/output-limits';
import type { Output } from '../../common/outputs';
import { progress, warn } from '../../sdk/current-run';
import type { LabelsRequest } from '../../sdk/label-request';
import { checkSource, toBuffer, writeFile } from './files';
import { imageExtension, imageSize } from './image-facts';
import type { OutputStore } from './output-store';

type ImageSource = NonNullable<LabelsRequest['labels'][number]['image']>;

/** Fewer pages are drawn before anyone could read about it. */
const pagesWithoutProgress = 20;

export async function storeLabels(request: LabelsRequest, store: OutputStore): Promise<Output> {
  const { drawJob, writePdf } = await import('../../labels');
  const { stock, start, dpi, printer } = request;
  const labels = await withStoredImages(request, store);
  const drawing = drawJob({ labels, stock, start, dpi, folder: store.runFolder });
  const total = pageCount(stock, labels.length, start);
  function* withProgress<Page>(pages: Iterable<Page>): Generator<Page> {
    let done = 0;
    for (const page of pages) {
      if (total > pagesWithoutProgress) progress(t('Drawing the labels'), done++ / total);
      yield page;
    }
  }

  const name = store.uniqueName(store.saveName(request, 'labels', 'pdf').replace(/(\.pdf)?$/i, '.pdf'));
  const file = `files/${name}`;
  writeFile(file, store, (write) => writePdf({ ...drawing, pages: withProgress(drawing.pages) }, write));
  const contents = store.dataFile('labels.json');
  writeFile(contents, store, (write) => write(JSON.stringify(labels)));
  const warnings = drawing.warnings();
  warnings.forEach(warn);
  const { size } = statSync(join(store.runFolder, file));
  const count = labels.length;
  return { kind: 'labels', name, file, size, count, contents, stock, start, dpi, ...(printer && { printer }) };
}

/** A logo that is on every label is read and stored once. */
async function withStoredImages({ labels }: LabelsRequest, store: OutputStore): Promise<LabelContent[]> {
  const { flattened, mayLoseText } = await import('../../labels');
  const bySource = new Map<unknown, StoredImage>();
  const byContent = new Map<string, StoredImage>();
  let isTextLost = false;

  async function keep(source: ImageSource, number: number): Promise<StoredImage> {
    const isPath = typeof source === 'object' && 'path' in source;
    if (isPath) checkSource(source.path, outputLimits.imageBytes);
    const bytes = isPath ? readFileSync(source.path) : await toBuffer(source);
    const digest = createHash('sha256').update(bytes).digest('hex');
    const known = byContent.get(digest);
    if (known) return known;
    let flat: ReturnType<typeof flattened>;
    try {
      const extension = imageExtension(bytes);
      const size = extension && imageSize(bytes, extension);
      if (!size || (size.width ?? 0) * (size.height ?? 0) > outputLimits.imagePixels) throw new Error('No image.');
      flat = flattened(bytes, extension === 'svg');
      isTextLost ||= extension === 'svg' && mayLoseText(bytes);
    } catch (cause) {
      const reason = t('The image is too large, or is not a readable PNG, JPEG, WebP, BMP or SVG.');
      throw new Error(t('Label {number}: {reason}', { number, reason }), { cause });
    }
    const image = { file: store.dataFile(`image-${byContent.size + 1}.png`), width: flat.width, height: flat.height };
    writeFile(image.file, store, (write) => write(flat.png));
    byContent.set(digest, image);
    return image;
  }

  const stored: LabelContent[] = [];
  for (const { image: source, ...label } of labels) {
    const key = typeof source === 'object' && 'path' in source ? source.path : source;
    if (source && !bySource.has(key)) bySource.set(key, await keep(source, stored.length + 1));
    stored.push({ ...label, image: bySource.get(key) });
  }
  if (isTextLost)
    warn(t('Text in an SVG image may be missing, because this computer lacks its font. Turn the text into outlines.'));
  return stored;
}
