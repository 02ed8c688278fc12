import { createMapper } from 'nestjs-profile-mapper/core';
import { libraryOn } from '../contenders/library.js';
import { measuredPair } from '../fixtures/index.js';
import { nested } from '../fixtures/nested.js';
import { collectGarbage, worker } from './worker.js';

function* endlessRows(): Iterable<object> {
  for (let index = 0; ; index++) yield nested.row(index);
}

// Gives the bytes of live heap after each of the given numbers of rows.
worker(async ({ marks }: { marks: number[] }) => {
  const mapper = createMapper();
  const library = libraryOn(mapper);
  library.decorate(nested);
  library.register(nested);
  const { from, to } = measuredPair(nested);
  const dtos = mapper.mapStream(endlessRows(), from, to);

  const heap: number[] = [];
  let count = 0;
  for (const mark of marks) {
    for (; count < mark; count++) await dtos.next();
    collectGarbage();
    heap.push(process.memoryUsage().heapUsed);
  }
  return heap;
});
