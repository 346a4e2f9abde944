import { useState, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { SendButton } from '../../sending/send-button';
import { Frame } from '../frame';
import { dragsOut, fileOffer } from '../offers';
import type { Shown } from '../view';
import { factsOf, Picture, PictureActions } from './picture';
import { ZoomDialog } from './zoom-dialog';

export function Gallery({ images }: { images: Shown<'image'>[] }): ReactElement {
  const [zoomed, setZoomed] = useState<number>();
  return (
    <Frame
      title={t('Gallery')}
      detail={t('{count, plural, one {# image} other {# images}}', { count: images.length })}
      actions={<SendButton offers={images.map(fileOffer)} />}
    >
      <ul className="grid grid-cols-[repeat(auto-fit,minmax(min(11rem,100%),1fr))] gap-3 p-3 pb-1.5">
        {images.map((image, at) => {
          const label = image.output.title ?? image.output.name;
          return (
            <li key={at} aria-label={label} className="min-w-0">
              <button
                type="button"
                aria-label={t('Zoom {image}', { image: label })}
                className="flex h-44 w-full cursor-zoom-in items-center justify-center rounded-md bg-sunken p-2"
                onClick={() => setZoomed(at)}
              >
                <Picture
                  image={image}
                  {...dragsOut(image)}
                  loading="lazy"
                  className="max-h-full max-w-full object-contain"
                />
              </button>
              <div className="pt-1">
                <div>
                  <div className="line-clamp-2 text-note font-medium wrap-anywhere">{label}</div>
                  <div className="truncate text-xs text-muted">{factsOf(image.output)}</div>
                </div>
                <div className="-ml-3 flex flex-wrap">
                  <PictureActions image={image} />
                </div>
              </div>
            </li>
          );
        })}
      </ul>
      {zoomed !== undefined && <ZoomDialog images={images} first={zoomed} onClose={() => setZoomed(undefined)} />}
    </Frame>
  );
}
