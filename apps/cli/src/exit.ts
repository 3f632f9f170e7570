export const EXIT = { ok: 0, failed: 1, usage: 2 } as const;

/** Ends a command with a message and an exit code. */
export class CommandFailure extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failed,
  ) {
    super(message);
  }
}

export function exitCodeOf(error: unknown): number {
  if (error instanceof CommandFailure) return error.exitCode;
  // By name, since importing the settings would slow the start of every command.
  return error instanceof Error && error.name === 'SettingsError' ? EXIT.usage : EXIT.failed;
}
