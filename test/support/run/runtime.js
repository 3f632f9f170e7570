const { createRequire } = require('node:module');
const { compileFunction } = require('node:vm');
const { default: Runtime } = require('jest-runtime');

const isPackage = (name) => !/^(\.|\/|@fisc\/|@jest\/)/.test(name);

/** By file. Each suite runs a module's function anew, and finds it compiled and warm. */
const compiled = new Map();

/**
 * Jest would load Nest, TypeORM and the rest again for every suite, in a new context, which costs more than most suites'
 * tests. Here a worker loads each package once, as Node does. Fisc's own modules are still new for every suite.
 */
module.exports = class extends Runtime {
  constructor(...parts) {
    super(...parts);
    // In another context, a Date or a Promise of ours would fail a package's `instanceof`.
    this.executor.compile = (source, filename) => {
      if (compiled.get(filename)?.source !== source)
        compiled.set(filename, {
          source,
          run: compileFunction(source, this.executor.injectedModuleParameters, { filename }),
        });
      return compiled.get(filename).run;
    };
  }

  requireModuleOrMock(from, name) {
    return isPackage(name) ? createRequire(from)(name) : super.requireModuleOrMock(from, name);
  }
};
