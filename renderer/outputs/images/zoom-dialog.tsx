import { ChevronLeft, ChevronRight, ZoomIn, ZoomOut } from 'lucide-react';
import { useRef, useState, type PointerEvent, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { t } from '../../../electron/common/messages';
import { Button } from '../../ui/button';
import { LateDialog } from '../late-dialog';
import type { Shown } from '../view';
import { factsOf, Picture } from './picture';

interface ZoomDialogProps {
  images: Shown<'image'>[];
  first: number;
  onClose(): void;
}

const steps = [0.05, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 4, 8, 16];
// What a browser gives an SVG that states no size.
const defaultWidth = 300;

export function ZoomDialog({ images, first, onClose }: ZoomDialogProps): ReactElement | null {
  const [position, setPosition] = useState(first);
  // Undefined fits the image to the dialog.
  const [scale, setScale] = useState<number>();
  const box = useRef<HTMLDivElement>(null);
  const image = images[position];
  if (!image) return null;
  const { title, name, width = defaultWidth } = image.output;

  /** Keeps the middle of the view where it is. */
  function zoomTo(next: number | undefined): void {
    const view = box.current;
    if (!view) return;
    const x = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
    const y = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
    flushSync(() => setScale(next));
    view.scrollTo(x * view.scrollWidth - view.clientWidth / 2, y * view.scrollHeight - view.clientHeight / 2);
  }
  const now = (): number => scale ?? (box.current?.querySelector('img')?.clientWidth ?? width) / width;
  const turn = (by: number): void => setPosition((position + by + images.length) % images.length);
  const drag = ({ buttons, pointerType, movementX, movementY }: PointerEvent): void => {
    if (buttons === 1 && pointerType === 'mouse') box.current?.scrollBy(-movementX, -movementY);
  };

  return (
    <LateDialog wide title={title ?? name} description={factsOf(image.output)} onClose={onClose}>
      <div className="mb-2 flex flex-wrap items-center gap-1">
        <Button icon={ZoomOut} onClick={() => zoomTo(steps.findLast((step) => step < now()) ?? scale)}>
          {t('Zoom out')}
        </Button>
        <Button icon={ZoomIn} onClick={() => zoomTo(steps.find((step) => step > now()) ?? scale)}>
          {t('Zoom in')}
        </Button>
        <Button onClick={() => zoomTo(undefined)}>{t('Fit')}</Button>
        <Button onClick={() => zoomTo(1)}>{t('Actual size')}</Button>
        <span aria-live="polite" className="mr-auto px-2 text-muted tabular-nums">
          {scale && `${scale * 100}%`}
        </span>
        {images.length > 1 && (
          <>
            <Button icon={ChevronLeft} onClick={() => turn(-1)}>
              {t('Previous image')}
            </Button>
            <span className="px-2 text-muted tabular-nums">
              {t('{position} of {count}', { position: position + 1, count: images.length })}
            </span>
            <Button icon={ChevronRight} onClick={() => turn(1)}>
              {t('Next image')}
            </Button>
          </>
        )}
      </div>
      <div
        ref={box}
        role="group"
        aria-label={t('Zoomed image')}
        tabIndex={0}
        className={`flex h-[max(12rem,100vh-14rem)] overflow-auto rounded-lg bg-sunken ${scale ? 'cursor-grab' : ''}`}
        onPointerMove={drag}
      >
        <Picture
          image={image}
          className={`m-auto ${scale ? 'max-w-none shrink-0' : 'max-h-full max-w-full object-contain'} ${scale && scale >= 2 ? '[image-rendering:pixelated]' : ''}`}
          style={scale ? { width: width * scale } : undefined}
        />
      </div>
    </LateDialog>
  );
}
