import { MAX_TRACE_SEQUENCE } from '@fisc/nacha';
import { conflict } from '@fisc/problems';

const lapEndAfter = (serial: number) => Math.ceil(serial / MAX_TRACE_SEQUENCE) * MAX_TRACE_SEQUENCE + 1;

/** Counts trace numbers as serials that never wrap, and gives each its place in the seven-digit sequence. */
export class TraceCounter {
  private lapEnd: number;

  constructor(
    public serial: number,
    /** The oldest serial that must not come round again yet. */
    private readonly protectedFrom: number,
  ) {
    this.lapEnd = lapEndAfter(serial);
  }

  /** How many can be taken before the sequence must wrap. */
  get left(): number {
    return this.lapEnd - this.serial;
  }

  /** Trace numbers ascend within a batch, so this is for between two batches. */
  wrap(): void {
    this.serial = this.lapEnd;
    this.lapEnd += MAX_TRACE_SEQUENCE;
  }

  take(): number {
    if (this.serial - this.protectedFrom >= MAX_TRACE_SEQUENCE) {
      throw conflict(
        'trace_numbers_used_up',
        'Every trace number was used too recently. Agree a shorter FISC_ACH_TRACE_REUSE_DAYS with the bank.',
      );
    }
    return ((this.serial++ - 1) % MAX_TRACE_SEQUENCE) + 1;
  }
}
