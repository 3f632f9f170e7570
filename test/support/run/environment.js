const { AsyncLocalStorage } = require('node:async_hooks');
const { ModernFakeTimers } = require('@jest/fake-timers');
const { ModuleMocker } = require('jest-mock');

const { getOwnPropertySymbols } = Object;

// Each suite makes stores of its own, and Node goes through every store that was ever used for each new promise.
const storesInUse = new Set();
const { run } = AsyncLocalStorage.prototype;
AsyncLocalStorage.prototype.run = function (...given) {
  storesInUse.add(this);
  return run.apply(this, given);
};

/** Runs a suite on the worker's own global object, which the packages share. See `runtime.js`. */
module.exports = class {
  global = globalThis;
  moduleMocker = new ModuleMocker(globalThis);
  #before = { console, exit: process.exit, env: { ...process.env }, symbols: getOwnPropertySymbols(globalThis) };

  constructor({ projectConfig }) {
    this.fakeTimersModern = new ModernFakeTimers({ config: projectConfig, global: globalThis });
  }

  getVmContext() {
    return null;
  }

  async setup() {}

  async teardown() {
    const { console, exit, env, symbols } = this.#before;
    this.fakeTimersModern.dispose();
    for (const store of storesInUse) store.disable();
    storesInUse.clear();
    // Jest keeps a suite's event handlers and time limit under symbols.
    for (const key of getOwnPropertySymbols(globalThis))
      if (!symbols.includes(key)) Reflect.deleteProperty(globalThis, key);
    globalThis.console = console;
    process.exit = exit;
    for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
    Object.assign(process.env, env);
  }
};
