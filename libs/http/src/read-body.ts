import { malformed, Problem } from '@fisc/problems';
import type { FastifyReply } from 'fastify';

/** The bytes of a POST. Fastify's own reader binds an async context to each, which on Node 20 costs more than a payment's rules. */
export function readBody(reply: FastifyReply, mostBytes: number): Promise<Buffer> {
  const request = reply.request.raw;
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const refuse = () => {
      // The rest of the body would otherwise have to be read before the connection could serve again.
      void reply.header('connection', 'close');
      request.off('data', take);
      chunks.length = 0;
      reject(new Problem(413, 'too_large', `body: is over the limit of ${mostBytes} bytes.`));
    };
    const take = (chunk: Buffer) => ((size += chunk.length) > mostBytes ? refuse() : chunks.push(chunk));
    if (Number(request.headers['content-length']) > mostBytes) return refuse();
    request.on('data', take);
    request.on('end', () => resolve(chunks.length === 1 ? (chunks.pop() as Buffer) : Buffer.concat(chunks.splice(0))));
    request.on('error', () => reject(malformed([{ field: 'body', message: 'was cut off before its end' }])));
  });
}
