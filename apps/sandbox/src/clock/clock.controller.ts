import { ROLES } from '@fisc/access';
import { Calendars } from '@fisc/calendar';
import { CurrentRequest, field, Reads, Writes } from '@fisc/http';
import { type WriteRequest, Writer } from '@fisc/write-path';
import { Body, Controller } from '@nestjs/common';
import { z } from 'zod';
import { ClockMover } from './clock-mover';
import { MovableClock } from './movable-clock';

const moveBody = z.strictObject({
  to: field.time.optional().describe('Without it, the call only waits for the work in hand.'),
});
const clockSchema = z.object({ now: z.string().meta({ format: 'date-time' }), running: z.boolean() });

@Controller('v1/sandbox/clock')
export class ClockController {
  constructor(
    private readonly clock: MovableClock,
    private readonly mover: ClockMover,
    private readonly calendars: Calendars,
    private readonly writer: Writer,
  ) {}

  @Reads('', { summary: "Read the sandbox's clock", roles: ROLES, returns: clockSchema })
  read() {
    return { now: this.calendars.zone.format(this.clock.now()), running: this.clock.isRunning };
  }

  @Writes('', {
    summary: 'Move the clock forward, running each job on the way',
    roles: ['admin'],
    body: moveBody,
    returns: clockSchema,
    ownTransaction: true,
  })
  move(@CurrentRequest() request: WriteRequest, @Body() { to }: z.output<typeof moveBody>) {
    // A transaction held open for a whole move would keep PostgreSQL from cleaning up, so only a key gets one.
    const move = () => this.mover.moveTo(to).then(() => this.read());
    return request.idempotency ? this.writer.serve(request, move) : move().then((clock) => request.present(clock));
  }
}
