// Stored data, results and uploads are for their owner alone.
export const ownerOnlyFolder = { recursive: true, mode: 0o700 } as const;
export const ownerOnlyFile = 0o600;
