export type AutoMapperLogFn = (message: unknown, ...more: unknown[]) => void;

type Level = 'log' | 'info' | 'warn' | 'error' | 'debug' | 'verbose' | 'fatal';

export type AutoMapperLoggerLike = Partial<Record<Level | 'trace', AutoMapperLogFn>>;

let configured: AutoMapperLoggerLike = {};

function writerFor(level: Level, fallback: Exclude<Level, 'verbose' | 'fatal'>): AutoMapperLogFn {
  return (message, ...more) => {
    if (configured[level]) configured[level](message, ...more);
    else console[fallback]('[AutoMapper]: ', message, ...more);
  };
}

/**
 * Where this entry's warnings go, and its errors if the mapper has no `errorHandler`. The default is the console.
 *
 * @example
 * const restore = AutoMapperLogger.configure({ warn: (message) => log.warn(message) });
 */
export class AutoMapperLogger {
  static log = writerFor('log', 'log');
  static info = writerFor('info', 'info');
  static warn = writerFor('warn', 'warn');
  static error = writerFor('error', 'error');
  static debug = writerFor('debug', 'debug');
  static verbose = writerFor('verbose', 'debug');
  static fatal = writerFor('fatal', 'error');

  static get trace(): AutoMapperLogFn | undefined {
    return configured.trace;
  }

  /** Replaces the levels that `logger` has. Returns a function that undoes it. */
  static configure(logger: AutoMapperLoggerLike = {}): () => void {
    const earlier = configured;
    configured = logger;
    return () => void (configured = earlier);
  }

  static reset(): void {
    configured = {};
  }
}
