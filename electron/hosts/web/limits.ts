const megabyte = 1024 * 1024;

export const webLimits = {
  bodyBytes: 32 * megabyte,
  /** One uploaded file, unless the server is told otherwise. */
  uploadMegabytes: 4096,
  /** All the uploads that are kept at one time, as a multiple of the largest allowed. */
  keptUploads: 5,
  keptUploadFiles: 100_000,
  uploadFolderDepth: 32,
  /** Each for one address in one minute. */
  failedSignIns: 20,
  requestsBeyondLoopback: 3000,
  /** Events that a page has not taken yet. */
  eventBacklogBytes: 8 * megabyte,
  /** What a zip file without the zip64 extension can hold, less room for its directory. */
  zipBytes: 4000 * megabyte,
  zipFiles: 65_000,
} as const;
