import { throws } from 'node:assert';
import { AutoMap, createMapper } from 'nestjs-profile-mapper/core';
import { collectGarbage, worker } from './worker.js';

class Item {
  @AutoMap(() => [Item]) links: Item[] = [];
}

// Gives the milliseconds until the first call has refused the data.
worker(({ data }: { data: 'chain' | 'cycle' }) => {
  const mapper = createMapper();
  mapper.createMap(Item, Item);
  mapper.validate();
  const items = Array.from({ length: data === 'chain' ? 100_000 : 100 }, () => new Item());
  for (const [index, item] of items.entries()) {
    item.links = data === 'chain' ? items.slice(index + 1, index + 2) : items.filter((other) => other !== item);
  }
  collectGarbage();
  const start = performance.now();
  throws(() => mapper.map(items[0], Item, Item), { code: data === 'chain' ? 'TOO_DEEP' : 'CYCLE' });
  return [performance.now() - start];
});
