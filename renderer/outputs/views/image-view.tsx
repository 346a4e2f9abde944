import { useState, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { Frame } from '../frame';
import { factsOf, Picture, PictureActions } from '../images/picture';
import { ZoomDialog } from '../images/zoom-dialog';
import { dragsOut } from '../offers';
import type { Shown } from '../view';

const screenDpi = 96;

export function View({ output, place }: Shown<'image'>): ReactElement {
  const [zoomed, setZoomed] = useState(false);
  const image = { output, place };
  const label = output.title ?? output.name;
  return (
    <Frame title={label} detail={factsOf(output)} actions={<PictureActions image={image} />}>
      <button
        type="button"
        aria-label={t('Zoom {image}', { image: label })}
        className="flex w-full cursor-zoom-in justify-center bg-sunken p-3 -outline-offset-2"
        onClick={() => setZoomed(true)}
      >
        <Picture image={image} {...dragsOut(image)} className="max-h-(--output-height) max-w-full object-contain" />
      </button>
      {zoomed && <ZoomDialog images={[image]} first={0} onClose={() => setZoomed(false)} />}
    </Frame>
  );
}

export async function print(image: Shown<'image'>): Promise<ReactElement> {
  const { width, dpi, name } = image.output;
  // An SVG that states its size in millimetres knows it better than its rounded pixels do.
  const sized = width !== undefined && (dpi !== undefined || !name.endsWith('.svg'));
  return (
    <Picture image={image} decoding="sync" style={sized ? { width: `${width / (dpi ?? screenDpi)}in` } : undefined} />
  );
}
