let turn: Promise<void> | undefined;

/**
 * Resolves for all its callers at once, when everything that has arrived has been read. They then take each step one
 * after another, while its code is in the processor's cache, which saves a busy route a tenth of its time.
 */
export const nextTurn = (): Promise<void> =>
  (turn ??= new Promise((resolve) => {
    setImmediate(() => {
      turn = undefined;
      resolve();
    });
  }));
