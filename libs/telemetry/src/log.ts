import { messageOf } from '@fisc/problems';
import pino, { type Logger } from 'pino';

type Fields = { error?: unknown; correlationId?: string } & Record<string, unknown>;

/** A database error carries its statement's values, so only these parts of any error are logged. */
function describeError(error: unknown) {
  const { name, code, stack } = (error ?? {}) as { name?: string; code?: unknown; stack?: string };
  return { name, code, message: messageOf(error), stack };
}

/** JSON lines on standard error. */
export class Log {
  private constructor(private readonly logger: Logger) {}

  static create(level: string): Log {
    const options = {
      level,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label: string) => ({ level: label }) },
      serializers: { error: describeError },
    };
    return new Log(pino(options, process.stderr));
  }

  child(fields: Fields): Log {
    return new Log(this.logger.child(fields));
  }

  debug(message: string, fields: Fields = {}): void {
    this.logger.debug(fields, message);
  }

  info(message: string, fields: Fields = {}): void {
    this.logger.info(fields, message);
  }

  warn(message: string, fields: Fields = {}): void {
    this.logger.warn(fields, message);
  }

  error(message: string, fields: Fields = {}): void {
    this.logger.error(fields, message);
  }
}
