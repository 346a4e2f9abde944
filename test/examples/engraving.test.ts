import { expect, test } from 'vitest';
import { prepareEngraving } from '../../scripts-examples/workshop/engraving';
import { outputsOf } from '../support/returned';
import { decoded, fileWith, painted } from '../support/sample-files';

/** At 254 DPI a millimetre is ten dots. */
async function engrave(image: Uint8Array, options = {}) {
  const input = { file: fileWith(image, 'a.png'), width: 4, dpi: 254, style: 'Greyscale' as const, ...options };
  const [before, after, size] = await outputsOf(prepareEngraving(input));
  return { ...decoded(after!.data), png: after!.data as Buffer, before: decoded(before!.data), size: size!.text };
}

const plain = (...colour: number[]) => painted(20, 10, () => colour).pngSync();
const leftBlack = painted(40, 20, (x) => (x < 20 ? [0, 0, 0] : [255, 255, 255]));

test('has the size in millimetres, and states its resolution', async () => {
  const { width, height, png, size, before } = await engrave(plain(0, 0, 0));
  expect([width, height, size, before.width]).toEqual([40, 20, '4.0 × 2.0 mm at 254 DPI (40 × 20 dots)', 20]);
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4)).toBe(10_000);
  expect(await engrave(plain(0, 0, 0), { maxHeight: 1 })).toMatchObject({ width: 20, height: 10 });
});

test.each([
  [3, 'right'],
  [6, 'top'],
  [8, 'bottom'],
  [2, 'right'],
] as const)('EXIF orientation %i moves the left side to the %s', async (orientation, side) => {
  const exif = Buffer.from(
    `ffe10022457869660000 4d4d002a00000008 0001 011200030000000100 0${orientation} 0000 00000000`.replaceAll(' ', ''),
    'hex',
  );
  const jpeg = leftBlack.jpegSync();
  const { at, width, height } = await engrave(Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]), {
    style: 'Dithered',
  });
  const sides = {
    left: at(0, height / 2),
    right: at(width - 1, height / 2),
    top: at(width / 2, 0),
    bottom: at(width / 2, height - 1),
  };
  const opposite = { right: sides.left, top: sides.bottom, bottom: sides.top };
  expect([sides[side][0], opposite[side][0], width > height]).toEqual([0, 255, side === 'right']);
});

test.each([
  ['transparency onto white', [0, 0, 0, 0], {}, [255, 255, 255]],
  ['half transparency', [0, 0, 0, 128], {}, [127, 127, 127]],
  ['greyscale', [255, 0, 0], {}, [76, 76, 76]],
  ['colour', [255, 0, 0], { style: 'Colour' }, [255, 0, 0]],
  ['sepia', [128, 128, 128], { style: 'Sepia' }, [152, 128, 97]],
  ['brightness', [100, 100, 100], { brightness: 20 }, [151, 151, 151]],
  ['contrast', [100, 100, 100], { contrast: 50 }, [66, 66, 66]],
  ['a threshold', [100, 100, 100], { style: 'Dithered', dithering: 'Threshold' }, [0, 0, 0]],
])('applies %s', async (_, colour, options, expected) =>
  expect((await engrave(plain(...colour), options)).at(5, 5)).toEqual(expected),
);

test('blur softens an edge', async () => {
  const beside = async (blur: number) => (await engrave(leftBlack.pngSync(), { blur })).at(18, 10)[0];
  expect(await beside(0)).toBe(0);
  expect(await beside(3)).toBeGreaterThan(50);
});

test.each(['Floyd-Steinberg', 'Atkinson'])('%s gives one bit a dot, and keeps the tone', async (dithering) => {
  const { greys, png } = await engrave(plain(110, 110, 110), { style: 'Dithered', dithering, width: 20 });
  expect([[...new Set(greys)].sort(), png[24]]).toEqual([[0, 255], 1]);
  expect(greys.filter(Boolean).length / greys.length).toBeCloseTo(110 / 255, 1);
});

test('refuses a damaged image and too many dots', async () => {
  await expect(engrave(plain(0, 0, 0).subarray(0, 45))).rejects.toThrow('"a.png" is damaged');
  await expect(engrave(plain(0, 0, 0), { width: 5000 })).rejects.toThrow(
    '50000 × 25000 dots, and the limit is 120 million',
  );
});
