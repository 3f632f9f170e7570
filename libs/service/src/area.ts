import type { EntityClass } from '@fisc/database';
import type { Outline } from '@fisc/life-cycle';
import { Module, type Type } from '@nestjs/common';

/** What a service, or one area of it, is made of. */
export interface Parts {
  entities?: EntityClass<object>[];
  /** One for each of its nouns that has a status. */
  lifeCycles?: Outline[];
  controllers?: Type[];
  /** `@OnEvent`, `@DailyJob` and `@Poll` methods are found on these. */
  providers?: Type[];
}

const areas = new WeakMap<object, Parts>();

/** Declares an area of a service. It can inject the service's own providers, and those of the areas below it. */
export const Area =
  (parts: Parts): ClassDecorator =>
  (target) =>
    void areas.set(target, parts);

export function partsOf(area: Type): Parts {
  const parts = areas.get(area);
  if (!parts) throw new Error(`${area.name} is not an @Area.`);
  return parts;
}

/** Makes each area a Nest module that imports only the base and the areas before it. */
export function stackAreas(base: Type, stack: readonly Type[]): void {
  stack.forEach((area, i) => {
    const { controllers, providers } = partsOf(area);
    Module({ imports: [base, ...stack.slice(0, i)], controllers, providers, exports: providers })(area);
  });
}
