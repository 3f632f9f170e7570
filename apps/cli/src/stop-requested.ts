const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Resolves at Ctrl-C or SIGTERM. Call it before anything starts, so that a signal during the start also leads to an
 * orderly stop. Later signals change nothing: npm passes on the Ctrl-C that this process has already had.
 */
export const stopRequested = (): Promise<void> =>
  new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve());
  });
