import { confinedTo } from '@fisc/access';
import { CHUNK_ROWS, groupBy, type Page, type PageRequest, toPage } from '@fisc/database';
import { Subjects, type Waiting } from '@fisc/life-cycle';
import type { Scene } from '@fisc/write-path';
import { z } from 'zod';
import { type Offer, offerOf, requestOf } from './declared-routes';
import { type Approval, approvalSchema, type ShownRecord } from './records';
import type { DeclaredRoute, RouteSpec } from './route-spec';

export const waitingSchema = z.object({
  id: z.string(),
  subjectType: z.string(),
  path: z.string().describe('Where the record is read.'),
  description: z.string(),
  agency: z.string().nullable(),
  amountCents: z.int().nullable(),
  approval: approvalSchema,
});
type WaitingItem = z.output<typeof waitingSchema>;

/** The scene as a route would give it to this user, or undefined if the route would not admit them. */
function sceneFor(scene: Scene, { roles: allowed }: RouteSpec): Scene | undefined {
  const { allRoles = scene.actor.roles } = scene.actor;
  const roles = allRoles.filter((role) => allowed !== 'open' && allowed.includes(role));
  return roles.length > 0 ? scene.as({ ...scene.actor, roles }) : undefined;
}

const recordPathOf = ({ route }: Offer, key: string) => route.path.replace(/:\w+\/[\w-]+$/, key);

function approvalOf(offer: Offer, { key, askedBy, askedAt, version }: Waiting): Approval {
  const path = recordPathOf(offer, key);
  return {
    askedBy,
    askedAt: askedAt.toISOString(),
    approve: `${path}/${offer.verb}?version=${version}`,
    decline: `${path}/${requestOf(offer.route)?.decline}`,
  };
}

/** Tells a caller what they can do to each record, and what waits for them, from one service's routes. */
export class OpenActions {
  private readonly offers: Offer[];

  constructor(routes: readonly DeclaredRoute[]) {
    this.offers = routes.flatMap((route) => offerOf(route) ?? []);
    for (const offer of this.offers) {
      const request = requestOf(offer.route);
      const decline = `${offer.route.path.slice(0, -offer.verb.length)}${request?.decline}`;
      if (request && !routes.some(({ path }) => path === decline)) throw new Error(`${decline} is no route.`);
    }
  }

  /** Sets the `actions` and the `approval` of each record. */
  async fill(scene: Scene, shown: readonly ShownRecord[]): Promise<void> {
    for (const [collections, group] of groupBy(shown, (each) => each.collections)) {
      const offers = this.offers.filter((offer) => offer.collections.some((name) => collections.includes(name)));
      const field = offers[0]?.key ?? 'id';
      const records = group.map(({ record }) => Object.assign(record, { actions: [] as string[] }));
      const byKey = groupBy(records, (record) => String(record[field]));
      const subjects = new Subjects([...byKey.keys()]);
      for (const offer of offers) {
        const { action, route, verb } = offer;
        const admitted = sceneFor(scene, route);
        const own = admitted && confinedTo(admitted.actor);
        for (const key of new Set(admitted && (await action.openOn(admitted, subjects)))) {
          for (const record of byKey.get(key) ?? [])
            if (!own || own.includes(String(record.agency))) record.actions.push(verb);
        }
        if (!requestOf(route)) continue;
        for (const waiting of (await action.secondPerson?.waitingAmong(scene, subjects.keys)) ?? [])
          for (const record of byKey.get(waiting.key) ?? []) record.approval = approvalOf(offer, waiting);
      }
    }
  }

  /** All that the scene's actor can approve now. */
  async waitingFor(scene: Scene, paging: PageRequest): Promise<Page<WaitingItem>> {
    const items: WaitingItem[] = [];
    for (const offer of this.offers) {
      const admitted = sceneFor(scene, offer.route);
      if (admitted) items.push(...(await this.firstWaiting(admitted, offer, paging)));
    }
    items.sort((a, b) => (a.id < b.id === (paging.order === 'asc') ? -1 : 1));
    return toPage(items, paging.limit);
  }

  /** More than a page of one kind, if there are so many. Those that a guard still holds back are left out. */
  private async firstWaiting(
    scene: Scene,
    offer: Offer,
    { cursor, limit, order }: PageRequest,
  ): Promise<WaitingItem[]> {
    const { action, route } = offer;
    const { subjectType } = requestOf(route) ?? {};
    const own = confinedTo(scene.actor);
    const items: WaitingItem[] = [];
    for (let size = limit + 1; subjectType && items.length <= limit; size = Math.max(size, CHUNK_ROWS)) {
      const found = (await action.secondPerson?.waitingFor(scene, { cursor, limit: size, order })) ?? [];
      if (found.length === 0) break;
      const open = new Set(await action.openOn(scene, new Subjects(found.map(({ key }) => key))));
      for (const waiting of found) {
        const { key: id, description, agency, amountCents } = waiting;
        if (!open.has(id) || own?.includes(String(agency)) === false) continue;
        const approval = approvalOf(offer, waiting);
        items.push({ id, subjectType, path: recordPathOf(offer, id), description, agency, amountCents, approval });
      }
      if (found.length < size) break;
      cursor = found.at(-1)?.key;
    }
    return items;
  }
}
