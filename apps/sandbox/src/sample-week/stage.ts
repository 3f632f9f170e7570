import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '@fisc/release';
import type { SandboxKeys, SandboxUser } from '../secrets';
import { Caller, type Router } from './caller';
import type { SampleDates, SampleTime } from './dates';

/** What a scene works with: a caller for each user, and the files of `examples/`. */
export interface Stage extends Record<SandboxUser, Caller> {
  dates: SampleDates;
  file: (name: string) => Buffer;
  json: <T>(name: string) => T;
}

export interface Scene {
  at: SampleTime;
  act: (stage: Stage) => Promise<unknown>;
}

interface Props {
  route: Router;
  keys: SandboxKeys;
  scene: string;
  signal: AbortSignal;
  dates: SampleDates;
}

export function stageOf({ route, keys, scene, signal, dates }: Props): Stage {
  const callers = Object.entries(keys).map(([user, key]) => [user, new Caller(route, key, scene, signal)]);
  const text = (name: string) => dates.moveAll(readFileSync(join(packageRoot, 'examples', name), 'utf8'));
  return {
    ...(Object.fromEntries(callers) as Record<SandboxUser, Caller>),
    dates,
    file: (name) => Buffer.from(text(name)),
    json: <T>(name: string) => JSON.parse(text(name)) as T,
  };
}
