import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { INestApplication } from '@nestjs/common';

/** Starts the app on loopback, and gives its port. */
export async function listen(app: INestApplication): Promise<number> {
  const server = (await app.listen(0, '127.0.0.1')) as Server;
  // Its connections are idle while the other servers have their turn.
  server.keepAliveTimeout = 0;
  return (server.address() as AddressInfo).port;
}
