/** What toolcrib.json says of records and badges. */
export interface RecordSettings {
  records?: string;
  badges?: boolean;
  badgeMinutes?: number;
  /** It names a records folder in a way that cannot be understood. Counting here instead could repeat numbers. */
  recordsUnknown?: true;
}

const recordSettingNames = ['records', 'badges', 'badgeMinutes'];
export const defaultBadgeMinutes = 15;

/** False where the setting is none of these. */
export function takeRecordSetting(
  values: RecordSettings,
  name: unknown,
  value: unknown,
  refuse: (message: string) => void,
): boolean {
  const key = recordSettingNames.find((each) => each === name);
  if (!key) {
    if (/^\s*rec.{0,2}d/i.test(String(name))) values.recordsUnknown = true;
    return false;
  }
  if (value === null) return true;
  if (key in values) refuse(`"${key}" is set twice. The first one is used.`);
  else if (key === 'badges') {
    if (typeof value === 'boolean') values.badges = value;
    else refuse('"badges" must be true or false, without quotes.');
  } else if (key === 'badgeMinutes') {
    if (typeof value === 'number' && value > 0 && value <= 1440) values.badgeMinutes = value;
    else refuse('"badgeMinutes" must be a number above 0, up to 1440.');
  } else if (typeof value === 'string' && value.trim() !== '' && !/\p{Cc}/u.test(value)) values.records = value.trim();
  else {
    values.recordsUnknown = true;
    refuse('"records" must be the path of a folder in double quotes, such as "//server/shop/records".');
  }
  return true;
}
