import { answers } from './support.js';
import assert from 'node:assert/strict';
import { AppModule } from './app.module.js';

it("answers as the README's quick start says", async () => {
  assert.deepEqual(await answers(AppModule, [['/users']]), [[200, [{ id: 1, fullName: 'Ada Lovelace' }]]]);
});
