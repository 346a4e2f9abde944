import { output, progress, tool, z } from 'toolcrib';
import { nameAfter } from '../_shared/files';
import { openPicture, pictureFile, resize, smallJpeg, transformerOf } from '../_shared/pictures';
import { withDpi } from './_png-resolution';
import { adjust, dither } from './_tones';

const maxDots = 120_000_000;
const tints = { Dithered: [1, 1, 1], Greyscale: [1, 1, 1], Sepia: [0.75, 1, 1.4], Colour: undefined };
const percent = z.int().min(-100).max(100).default(0).meta({ unit: '%' });

export const prepareEngraving = tool({
  title: 'Prepare an engraving',
  group: 'Workshop',
  icon: 'image',
  description: 'Turn a photo or logo into a PNG of the exact size and resolution that the laser needs.',
  input: z.object({
    file: pictureFile.meta({ title: 'Image' }),
    width: z.number().positive().default(100).meta({ unit: 'mm' }),
    maxHeight: z
      .number()
      .positive()
      .optional()
      .meta({ unit: 'mm', description: 'A taller image is scaled down to fit.' }),
    dpi: z.int().positive().default(300).meta({ title: 'Resolution', unit: 'DPI' }),
    brightness: percent,
    contrast: percent,
    blur: z.number().min(0).max(10).default(0).meta({ unit: 'dots' }),
    style: z.enum(['Dithered', 'Greyscale', 'Sepia', 'Colour']).default('Dithered'),
    dithering: z
      .enum(['Floyd-Steinberg', 'Atkinson', 'Threshold'])
      .default('Floyd-Steinberg')
      .meta({ description: 'For the Dithered style. Atkinson is crisper; Threshold suits logos.' }),
  }),
  sample: { file: 'samples/lake.jpg' },
  live: true,
  presets: {
    'Photo on wood': { dpi: 254, brightness: 10, contrast: 15, style: 'Dithered', dithering: 'Atkinson' },
    Logo: { dpi: 500, style: 'Dithered', dithering: 'Threshold' },
  },
  async run({ file, width, maxHeight = Infinity, dpi, brightness, contrast, blur, style, dithering }) {
    progress('Opening the image');
    const original = await openPicture(file);
    const scale = (Math.min(width / original.width, maxHeight / original.height) * dpi) / 25.4;
    const across = Math.max(1, Math.round(original.width * scale));
    const down = Math.max(1, Math.round(original.height * scale));
    if (across * down > maxDots)
      throw new Error(`That is ${across} × ${down} dots, and the limit is 120 million. Lower the width or resolution.`);

    progress('Adjusting', 0.3);
    const picture = await resize(original, across, down, blur);
    adjust(picture, brightness, contrast, tints[style]);
    if (style === 'Dithered') dither(picture, dithering);

    progress('Saving', 0.8);
    const png = await (await transformerOf(picture)).png();
    // Brings black and white down to one bit a dot, which is what laser software expects.
    const packed = style === 'Dithered' ? await (await import('@napi-rs/image')).losslessCompressPng(png) : png;
    const mm = (dots: number): string => ((dots * 25.4) / dpi).toFixed(1);
    return [
      output.image(await smallJpeg(original, 1200), { title: 'Before', name: nameAfter(file, ' before.jpg') }),
      output.image(withDpi(packed, dpi), { title: 'After', name: nameAfter(file, ' engraving.png') }),
      output.text(`${mm(across)} × ${mm(down)} mm at ${dpi} DPI (${across} × ${down} dots)`, { title: 'Size' }),
    ];
  },
});
