import mongoose from 'mongoose';
import { find, HOST } from '../databases/servers.mjs';

/** A throw-away MongoDB server for `withServer`. Debian has no package of it. */
export const MONGODB = {
  name: 'MongoDB',
  binary: find('mongod'),
  stopSignal: 'SIGTERM',
  prepare() {},
  args: ({ folder, port }) => ['--dbpath', folder, '--bind_ip', HOST, '--port', `${port}`, '--nounixsocket'],
  url: ({ port }) => `mongodb://${HOST}:${port}`,
  async connect(url) {
    const client = await mongoose.mongo.MongoClient.connect(url, { serverSelectionTimeoutMS: 1000 });
    return { end: () => client.close() };
  },
};
