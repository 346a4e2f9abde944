export interface HandlerOptions {
  /** The scripts folder. Its scripts run with the rights of this process. */
  scripts: string;
  /** What every request must carry. A browser signs in by opening `<basePath>/?token=<token>`. */
  token: string;
  /** The path under which the handler is mounted, such as `/workshop`. By default, the root. */
  basePath?: string;
  /** Host names to answer to, besides those of this machine. */
  allowedHosts?: string[];
  /** With `false`, the folder is read once and not watched. */
  reload?: boolean;
  /** Requests a minute from one address. By default, only addresses beyond loopback have a limit. */
  rateLimit?: number;
  /** The largest file that can be uploaded. */
  maxUploadMegabytes?: number;
  /** Where history, globals and presets are stored, in place of `TOOLCRIB_HOME`. */
  home?: string;
  /** The language of the page and of messages, such as `es`. It applies to every handler in this process. */
  language?: string;
}
