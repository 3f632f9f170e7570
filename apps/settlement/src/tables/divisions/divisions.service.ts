import { isDeepStrictEqual } from 'node:util';
import { type Actor, agenciesToList, requireVisible } from '@fisc/access';
import { Database, findPage, type Page, type Session } from '@fisc/database';
import { againstRule, conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { Division } from './division.entity';
import type { DivisionChange, DivisionsQuery, NewDivision } from './divisions.schemas';

export async function requireDivision(session: Session, code: string): Promise<Division> {
  const division = await session.manager.findOneBy(Division, { code });
  if (!division) throw againstRule('unknown_division', `division: there is no division ${code}. Enter it first.`);
  return division;
}

@Injectable()
export class DivisionsService {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  list(actor: Actor, query: DivisionsQuery): Promise<Page<Division>> {
    const agencies = agenciesToList(actor, query.agency);
    return findPage(this.database, Division, query, { code: query.code, agency: agencies && In(agencies) });
  }

  async get(actor: Actor, id: string): Promise<Division> {
    return requireVisible(actor, 'division', await this.database.get(Division, id));
  }

  async create(tx: Tx, given: NewDivision): Promise<Division | Answer<Division>> {
    const { ceilingCents = this.settings.settlement.ceilingCents, chargebackEmail = null } = given;
    const values = { ...given, ceilingCents, chargebackEmail };
    const known = await tx.manager.findOneBy(Division, { code: given.code });
    if (!known) return tx.insert(Division, values);
    if (isDeepStrictEqual({ ...known }, { ...values, id: known.id })) return new Answer(200, known);
    throw conflict(
      'division_exists',
      `code: ${known.code} exists with other terms. Change it, or choose another code.`,
    );
  }

  async change(tx: Tx, id: string, { reason, ...changes }: DivisionChange): Promise<Division> {
    return tx.update(await tx.lock(Division, id), changes, 'change', reason);
  }
}
