import type { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

/** An answer that is a file. A page is shown; anything else is saved under its name. */
export class Download {
  constructor(
    private readonly name: string,
    private readonly mediaType: string,
    private readonly content: Buffer | string | Readable,
  ) {}

  sendAs(reply: FastifyReply): Buffer | string | Readable {
    const disposition = this.mediaType.startsWith('text/html') ? 'inline' : 'attachment';
    const safeName = this.name
      .replace(/[^\w.-]+/g, '-')
      .replace(/^[.-]+/, '')
      .slice(0, 120);
    void reply.type(this.mediaType).header('content-disposition', `${disposition}; filename="${safeName}"`);
    return this.content;
  }
}
