import type { Fixture } from '../fixtures/fixture.js';

export type MapList = (rows: object[]) => unknown[] | Promise<unknown[]>;

type Calls = Readonly<Record<string, MapList>>;

/** One way of mapping. `decorate` is what happens when classes load; `register`, what happens at start-up. */
export interface Contender {
  decorate(fixture: Fixture): void;
  register(fixture: Fixture): void;
  /** Checks all that is registered, if the library can. */
  check?(): void;
  /** The functions that map a list, by the name of the call that they use. */
  calls(fixture: Fixture): Calls | Promise<Calls>;
}
