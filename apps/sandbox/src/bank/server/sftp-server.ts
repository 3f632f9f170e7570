import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { type Connection, Server } from 'ssh2';
import { SftpSession } from './sftp-session';

export interface SftpServerOptions {
  root: string;
  privateHostKey: string;
  user: string;
  password: string;
}

const digestOf = (text: string) => createHash('sha256').update(text).digest();

/** An SSH server that offers one user SFTP within one folder, and nothing else. */
export class SftpServer {
  private readonly sockets = new Set<Socket>();
  private readonly listener = createServer({ noDelay: true });

  constructor(private readonly options: SftpServerOptions) {
    const ssh = new Server({ hostKeys: [options.privateHostKey] }, (client) => this.serve(client));
    this.listener.on('connection', (socket) => {
      this.sockets.add(socket.on('close', () => this.sockets.delete(socket)));
      ssh.injectSocket(socket);
    });
  }

  /** Answers the port. */
  async listen(host: string, port: number): Promise<number> {
    await once(this.listener.listen(port, host), 'listening');
    return (this.listener.address() as AddressInfo).port;
  }

  async close(): Promise<void> {
    for (const socket of this.sockets) socket.destroy();
    await new Promise((resolve) => this.listener.close(resolve));
  }

  private serve(client: Connection): void {
    const { root, user, password } = this.options;
    client.on('error', () => client.end());
    client.on('authentication', (attempt) => {
      const isRight = attempt.method === 'password' && timingSafeEqual(digestOf(attempt.password), digestOf(password));
      if (isRight && attempt.username === user) attempt.accept();
      else attempt.reject(['password']);
    });
    client.on('session', (acceptSession) => {
      acceptSession().on('sftp', (acceptSftp) => {
        const session = new SftpSession(acceptSftp(), root);
        client.on('close', () => session.closeAll());
        session.serve();
      });
    });
  }
}
