import { depositMatched } from '@fisc/contracts';
import {
  CentsColumn,
  Database,
  DateColumn,
  findPage,
  IdColumn,
  migration,
  sql,
  TextColumn,
  TimeColumn,
} from '@fisc/database';
import {
  batchItems,
  batchResults,
  CurrentRequest,
  CurrentTx,
  field,
  forEachItem,
  Id,
  listQuery,
  pageOf,
  Reads,
  Report,
  sheetTable,
  shownDate,
  shownTime,
  validateEach,
  Writes,
} from '@fisc/http';
import { DailyJob, Poll } from '@fisc/jobs';
import { OnEvent } from '@fisc/messaging';
import { againstRule } from '@fisc/problems';
import { ServiceModule } from '@fisc/service';
import { GroupCommit, Writer } from '@fisc/write-path';
import { Body, Controller, Injectable, Query } from '@nestjs/common';
import { Entity } from 'typeorm';
import { z } from 'zod';

// Two small services that use every part of the platform: one takes slips and announces them, the other counts them.

@Entity('slips')
class Slip {
  @IdColumn() id;
  @TextColumn() memo;
  @CentsColumn() amountCents;
  @DateColumn() takenOn;
  @TimeColumn() createdAt;
  @TextColumn() createdBy;
}

const newSlip = z.strictObject({ memo: field.text(40), amountCents: field.positiveCents, key: field.id.optional() });
const slipSchema = z.object({
  id: z.string(),
  memo: z.string(),
  amountCents: z.int(),
  takenOn: shownDate,
  createdAt: shownTime,
});

async function takeSlip(tx, { key, ...values }) {
  const slip = await tx.insert(Slip, { ...values, takenOn: tx.today, createdAt: tx.now, createdBy: tx.actor.name });
  tx.emit(depositMatched, key ?? slip.id, { transferId: key ?? slip.id, matchId: slip.id, bankDate: tx.today });
  if (values.amountCents === 13) throw againstRule('unlucky', 'amountCents: 13 is refused, after it was written.');
  return slip;
}

@Controller('v1/slips')
class SlipsController {
  private readonly group;

  constructor(
    private readonly database: Database,
    writer: Writer,
  ) {
    this.group = new GroupCommit(writer, async (tx, calls) => {
      const slips = [];
      for (const { item } of calls) slips.push(await takeSlip(tx, item));
      return slips;
    });
  }

  @Writes('', { summary: 'Take a slip', roles: ['bfc'], body: newSlip, returns: slipSchema, status: 201 })
  take(@CurrentTx() tx, @Body() body) {
    return takeSlip(tx, body);
  }

  @Writes('grouped', {
    summary: 'Take a slip with others',
    roles: ['bfc'],
    body: newSlip,
    returns: slipSchema,
    status: 201,
    ownTransaction: true,
  })
  takeGrouped(@CurrentRequest() request, @Body() body) {
    return this.group.submit(request, body);
  }

  @Writes('batch', {
    summary: 'Take slips',
    roles: ['bfc'],
    body: z.strictObject({ slips: batchItems(newSlip) }),
    returns: batchResults(slipSchema),
  })
  takeMany(@CurrentTx() tx, @Body() body) {
    return forEachItem(tx, validateEach(newSlip, body.slips), (slip) => takeSlip(tx, slip));
  }

  @Writes(':id/double', { summary: 'Double a slip', roles: ['bfc'], returns: slipSchema })
  async double(@CurrentTx() tx, @Id() id) {
    const slip = await tx.lock(Slip, id);
    return tx.update(slip, { amountCents: slip.amountCents * 2 }, 'double');
  }

  @Reads('', {
    summary: 'List slips',
    roles: ['bfc'],
    query: listQuery({ memo: z.string() }),
    returns: pageOf(slipSchema),
  })
  list(@Query() query) {
    return findPage(this.database, Slip, query, { memo: query.memo });
  }

  @Reads('report', {
    summary: 'Report slips',
    roles: ['bfc'],
    query: z.strictObject({ memo: z.string() }),
    returns: z.array(slipSchema),
    report: true,
  })
  async report(@Query() { memo }) {
    const columns = [
      { header: 'Memo', key: 'memo' },
      { header: 'Amount', key: 'amountCents', kind: 'cents', total: true },
    ];
    const slips = await this.database.rows(sql`SELECT * FROM slips WHERE memo = ${memo}`);
    return new Report('slips', slips, (rows) => ({ title: 'Slips', tables: [sheetTable({ rows, columns })] }));
  }
}

@ServiceModule({
  name: 'reconciliation',
  migrations: [
    migration(
      100,
      'slips',
      'CREATE TABLE slips (id uuid PRIMARY KEY, memo text, amount_cents bigint, taken_on date, created_at timestamptz, created_by text)',
    ),
  ],
  entities: [Slip],
  controllers: [SlipsController],
  providers: [],
})
export class SlipsModule {}

@Injectable()
export class Counter {
  brokenKeys = new Set();
  isJobBroken = false;
  polls = 0;

  @OnEvent(depositMatched)
  async count(tx, { transferId, matchId }, { correlationId }) {
    await tx.execute(
      sql`INSERT INTO counted (key, slip_id, correlation_id) VALUES (${transferId}, ${matchId}, ${correlationId})`,
    );
    if (this.brokenKeys.has(transferId)) throw new Error('This key is broken.');
  }

  @DailyJob('evening', { at: '19:00', on: 'banking' })
  async evening(tx) {
    await tx.execute(sql`INSERT INTO evenings VALUES (${tx.now})`);
    if (this.isJobBroken) throw new Error('This job is broken.');
  }

  @Poll('look', 3600)
  async look() {
    this.polls += 1;
  }
}

@ServiceModule({
  name: 'spi',
  migrations: [
    migration(
      100,
      'counts',
      'CREATE TABLE counted (n serial, key uuid, slip_id uuid, correlation_id text); CREATE TABLE evenings (at timestamptz)',
    ),
  ],
  entities: [],
  controllers: [],
  providers: [Counter],
})
export class CounterModule {}
