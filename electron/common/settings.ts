/** Shared by every host and every scripts folder. */
export interface Settings {
  parallelRuns: number;
  historyDays: number;
  historyMegabytes: number;
  runMegabytes: number;
  /** `auto` polls where the scripts folder is detected to be on a network share. */
  polling: 'auto' | 'always' | 'never';
  /** A tag such as `es`, for the desktop app. Absent or empty, the system's language applies. */
  language?: string;
}

export const defaultSettings: Settings = {
  parallelRuns: 4,
  historyDays: 90,
  historyMegabytes: 2000,
  runMegabytes: 4096,
  polling: 'auto',
};

export const settingRanges = {
  parallelRuns: { min: 1, max: 32 },
  historyDays: { min: 1, max: 36500 },
  historyMegabytes: { min: 1, max: 1_000_000 },
  runMegabytes: { min: 256, max: 262_144 },
} as const;

export interface OperatorMode {
  locked: boolean;
  fullScreen: boolean;
}

export const pinPattern = /^\d{4,12}$/;
