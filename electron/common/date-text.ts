/** ISO 8601. Midnight, in UTC or here, is how a day without a time is held; any other moment is in local time. */
export function dateText(date: Date, { withTime = false } = {}): string {
  const day = 86_400_000;
  const offset = -date.getTimezoneOffset();
  const local = new Date(+date + offset * 60_000);
  const midnight = [date, local].find((moment) => +moment % day === 0);
  if (midnight && !withTime) return midnight.toISOString().replace(/T.*/, '');
  if (Number.isNaN(+local) || !Number.isInteger(offset)) return date.toISOString();
  const zone = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  return local.toISOString().replace(/(\.000)?Z$/, offset === 0 ? 'Z' : `${offset < 0 ? '-' : '+'}${zone}`);
}
