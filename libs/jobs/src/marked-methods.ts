/** Remembers which methods a decorator marked, and finds them again on a service's providers. */
export class MarkedMethods<Mark, Method extends (...args: never[]) => unknown> {
  private readonly byPrototype = new WeakMap<object, { mark: Mark; name: string | symbol }[]>();

  mark(mark: Mark): (prototype: object, name: string | symbol) => void {
    return (prototype, name) => {
      this.byPrototype.set(prototype, [...(this.byPrototype.get(prototype) ?? []), { mark, name }]);
    };
  }

  on(providers: readonly object[]): (Mark & { run: Method })[] {
    return providers.flatMap((provider) =>
      (this.byPrototype.get(Object.getPrototypeOf(provider) as object) ?? []).map(({ mark, name }) => {
        const run = (...args: never[]) => (Reflect.get(provider, name) as Method).apply(provider, args);
        return { ...mark, run: run as Method };
      }),
    );
  }
}
