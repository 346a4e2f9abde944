/** The number of days that a workbook holds for an ISO date, or for a time or duration such as 26:30:00. */
export function serialOfText(text: string): number | undefined {
  const [, sign, hours, minutes, seconds = 0] = /^(-?)(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/.exec(text) ?? [];
  if (hours) return ((sign ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))) / 86_400;
  // A cell has no time zone: it gets the time that the table shows.
  const [, day, time = '00:00'] = /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(?:Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const moment = Date.parse(`${day}T${time}Z`);
  const serial = moment / 86_400_000 + 25_569;
  // Excel counts wrongly before March 1900, and JavaScript takes 30 February for a day in March.
  return day && serial >= 61 && new Date(moment).toISOString().startsWith(day) ? serial : undefined;
}
