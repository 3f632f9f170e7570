import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { randomUUID } from 'node:crypto';

interface Answer {
  status: number;
  body: Buffer[];
}

/**
 * One kept-alive HTTP connection. The load comes from the cores that Fisc runs on, and `fetch` would take more of
 * them than the server does.
 */
export class Connection {
  private inHand: { resolve(answer: Answer): void; reject(error: Error): void } | undefined;
  private answer: (Answer & { missing: number }) | undefined;
  private head = Buffer.alloc(0);

  private constructor(
    private readonly socket: Socket,
    private readonly headers: string,
  ) {
    socket.on('data', (bytes: Buffer) => this.read(bytes));
    socket.on('error', (error) => this.inHand?.reject(error));
    socket.on('close', () => this.inHand?.reject(new Error('Fisc closed the connection.')));
  }

  static async open(url: string, key: string): Promise<Connection> {
    const { host, hostname, port } = new URL(url);
    const socket = connect({ host: hostname, port: Number(port), noDelay: true });
    await once(socket, 'connect');
    return new Connection(socket, `host: ${host}\r\nauthorization: Bearer ${key}\r\ncontent-type: application/json`);
  }

  /** Each request has an Idempotency-Key of its own. Any status but the expected one is an error. */
  async post(path: string, json: string, expectedStatus: number): Promise<void> {
    const headers = `${this.headers}\r\nidempotency-key: ${randomUUID()}\r\ncontent-length: ${Buffer.byteLength(json)}`;
    const { status, body } = await new Promise<Answer>((resolve, reject) => {
      this.inHand = { resolve, reject };
      this.socket.write(`POST ${path} HTTP/1.1\r\n${headers}\r\n\r\n${json}`);
    });
    if (status !== expectedStatus) throw new Error(`POST ${path} answered ${status}: ${Buffer.concat(body)}`);
  }

  close(): void {
    this.socket.destroy();
  }

  private read(bytes: Buffer): void {
    if (!this.answer) {
      this.head = Buffer.concat([this.head, bytes]);
      const end = this.head.indexOf('\r\n\r\n');
      if (end < 0) return;
      const text = this.head.toString('latin1', 0, end);
      const missing = Number(/^content-length: (\d+)/im.exec(text)?.[1] ?? 0);
      this.answer = { status: Number(text.split(' ', 2)[1]), body: [], missing };
      [bytes, this.head] = [this.head.subarray(end + 4), Buffer.alloc(0)];
    }
    this.answer.body.push(bytes);
    this.answer.missing -= bytes.length;
    if (this.answer.missing > 0) return;
    this.inHand?.resolve(this.answer);
    this.answer = undefined;
  }
}
