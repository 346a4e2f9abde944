import { folded, phrases } from './layout/cells';

/** Two units of one `measure` can be converted. `size` is in seconds, millimetres, grams and so on. */
export interface Unit {
  measure: string;
  size: number;
}

const known: [measure: string, size: number, names: string][] = [
  ['time', 0.001, 'ms msec millisecond milliseconds'],
  ['time', 1, 's sec secs second seconds sek sekunde sekunden sekunder seg segundos secondes secondi seconden сек 秒'],
  [
    'time',
    60,
    'min mins mn minute minutes minuten minuto minutos minuti minuty minut minuter minutter мин минуты 分 分钟',
  ],
  [
    'time',
    3600,
    'h hr hrs hour hours std stunde stunden hora horas heure heures ore uur uren godz godziny hod timmar ч час часы 小时',
  ],
  // A working day has eight hours or twenty-four, so days are never converted.
  ['days', 1, 'd day days tag tage dia dias jour jours giorni dagen'],
  ['length', 0.001, 'µm um micron microns'],
  ['length', 0.0254, 'thou'],
  ['length', 1, 'mm millimetre millimetres millimeter millimeters мм'],
  ['length', 10, 'cm centimetre centimetres centimeter centimeters см'],
  ['length', 100, 'dm'],
  ['length', 1000, 'm metre metres meter meters metros metri lfm м'],
  ['length', 1e6, 'km'],
  ['length', 25.4, 'in inch inches " ″ ” zoll pulg pulgadas pouces'],
  ['length', 304.8, "ft foot feet ' ′"],
  ['length', 914.4, 'yd yard yards'],
  ['area', 1, 'mm2'],
  ['area', 100, 'cm2'],
  ['area', 1e6, 'm2 sqm qm'],
  ['area', 645.16, 'in2 sqin'],
  ['area', 92_903.04, 'ft2 sqft'],
  ['volume', 1, 'ml cm3 cc'],
  ['volume', 1000, 'l ltr litre litres liter liters dm3'],
  ['volume', 1e6, 'm3 cbm'],
  ['mass', 0.001, 'mg'],
  ['mass', 1, 'g gram grams gramm г'],
  ['mass', 1000, 'kg kgs kilo kilos kilogram kilograms кг'],
  ['mass', 1e6, 't tonne tonnes'],
  ['mass', 28.349523125, 'oz ounce ounces'],
  ['mass', 453.59237, 'lb lbs'],
  ['pressure', 1, 'kpa'],
  ['pressure', 100, 'bar'],
  ['pressure', 1000, 'mpa'],
  ['pressure', 6.894757293168, 'psi'],
  ['speed', 1, 'mm/min'],
  ['speed', 60, 'mm/s'],
  ['speed', 1000, 'm/min'],
  ['speed', 25.4, 'in/min ipm'],
  ['power', 1, 'w'],
  ['power', 1000, 'kw'],
  [
    'count',
    1,
    'pc pcs piece pieces ea each off x × st stk stck stück ud uds pz pza pzas pzs pce pces szt ks kpl шт 个 個',
  ],
  ['percent', 1, '% percent pct prozent'],
  ['angle', 1, '° deg degrees grad'],
  ...['°c', '°f', 'rpm', 'kwh', 'v', 'hz'].map((name): [string, number, string] => [name, 1, name]),
];

/** Each code with its signs. A sign that several currencies share agrees with any of them. */
const currencies =
  `eur € euro euros, usd $ us$ dollar dollars, gbp £ sterling, chf fr sfr franken francs, sek kr, nok kr, dkk kr, isk kr, pln zł, czk kč, huf, ron lei,
  bgn лв, try ₺ tl, rub ₽ руб, uah ₴ грн, cad $ c$ ca$ dollar dollars, aud $ a$ au$ dollar dollars,
  nzd $ nz$ dollar dollars, mxn $ mx$, ars $, clp $, cop $, sgd $ s$,
  hkd $ hk$, twd $ nt$, brl r$, jpy ¥ 円, cny ¥ 元 rmb, krw ₩, inr ₹ rs, zar, ils ₪, aed, sar, thb ฿, myr rm, idr rp, php ₱, vnd ₫`
    .split(',')
    .map((names) => folded(names).trim().split(' '));

const keyOf = (text: string): string => folded(text).replace(/[\s.^]/g, '');
const units = new Map(
  known.flatMap(([measure, size, names]) => names.split(' ').map((name) => [keyOf(name), { measure, size }] as const)),
);
const money: Unit = { measure: 'money', size: 1 };

/** Words beside a header or a unit that do not change what its numbers mean. */
const qualifiers =
  phrases(`est, estimate, estimated, actual, planned, plan, approx, ca, net, netto, each, ea, per, piece, pc, pcs,
  part, unit, item, in, en, optional, required, je, pro, stück, stk, st, teil, soll, ist, geschätzt, por, pieza, ud, par, pièce`);

export function isQualifier(text: string): boolean {
  return folded(text)
    .split(/[\s.,/]+/)
    .every((word) => word === '' || qualifiers.has(word));
}

/** The unit that a text such as "mm", "[min]" or "EUR/pc" names. */
export function unitOf(text: string): Unit | undefined {
  if (text.length > 30) return undefined;
  const bare = text.trim().replace(/^[([](.*)[)\]]$/, '$1');
  return plainUnit(bare) ?? plainUnit(withoutQualifiers(bare));
}

function withoutQualifiers(text: string): string {
  return text
    .split(/[\s,/]+/)
    .filter((word) => !isQualifier(word))
    .join(' ');
}

function plainUnit(text: string): Unit | undefined {
  const key = keyOf(text);
  return (
    units.get(key) ?? (/^\p{Sc}$/u.test(key) || currencies.some((names) => names.includes(key)) ? money : undefined)
  );
}

export function isSameCurrency(one: string, other: string): boolean {
  const [a, b] = [keyOf(withoutQualifiers(one)), keyOf(withoutQualifiers(other))];
  return a === b || currencies.some((names) => names.includes(a) && names.includes(b));
}

/** Rounded as a spreadsheet would, so that 3 inches are 76.2 mm and not 76.19999999999999. */
export function converted(value: number, from: Unit, to: Unit): number {
  return from.size === to.size ? value : Number(((value * from.size) / to.size).toPrecision(15));
}

/** Such as "h:mm" or "mm:ss" beside a header. */
export function isClockFormat(text: string): boolean {
  return /^[[\]hms]+(:[ms]+)+$|^min:sec$/i.test(text);
}
