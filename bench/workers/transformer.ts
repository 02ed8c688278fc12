import { deepStrictEqual } from 'node:assert';
import { Order, orders, PACKAGES, SearchDto, useOtherClasses, type Package } from '../fixtures/decorated.js';
import { cpuSamples, worker } from './worker.js';

const entities = orders(100);
const plain = JSON.parse(JSON.stringify(PACKAGES.real.instanceToPlain(entities))) as object[];
const query = { text: 'lamp', page: '2', limit: '20', inStock: 'true', sort: ' price' };

const CALLS = {
  toPlain: (from: Package) => from.instanceToPlain(entities),
  toInstance: (from: Package) => from.plainToInstance(Order, plain),
  query: (from: Package) =>
    from.plainToInstance(SearchDto, query, { enableImplicitConversion: true, excludeExtraneousValues: true }),
  undecorated: (from: Package) => from.instanceToPlain(plain),
};

export interface TransformerJob {
  readonly from: keyof typeof PACKAGES;
  readonly call: keyof typeof CALLS;
  readonly otherClasses: number;
}

// Reports nanoseconds for each call.
worker((job: TransformerJob) => {
  const [from, call] = [PACKAGES[job.from], CALLS[job.call]];
  useOtherClasses(from, job.otherClasses);
  return cpuSamples(() => call(from), 5).then((samples) => {
    deepStrictEqual(call(from), call(PACKAGES.real));
    return samples;
  });
});
