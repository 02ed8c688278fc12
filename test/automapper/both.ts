import 'reflect-metadata';
import * as ours from 'nestjs-profile-mapper/automapper';

export type Api = typeof ours;
export type Class = new () => any;

let classCount = 0;
const core = jest.requireActual('@automapper/core');

/** The real packages. @automapper/pojos ends at version 8, so there the real core reads this entry's table. */
export const real: Api = {
  ...core,
  ...jest.requireActual('@automapper/classes'),
  ...jest.requireActual('@automapper/classes/mapped-types'),
  ...jest.requireActual('@automapper/nestjs'),
  PojosMetadataMap: ours.PojosMetadataMap,
  pojos: (options: object) => (mapper: ours.Mapper) => {
    const strategy = { ...core.defaultStrategyInitializerOptions, ...ours.pojos(options)(mapper) };
    return { ...strategy, applyMetadata: core.defaultStrategyInitializerOptions.applyMetadata(strategy) };
  },
};

/** The entry, with a mapper that keeps what it reports, and a short way to declare classes. */
export function kitOf(api: Api, options: Partial<ours.CreateMapperOptions> = {}) {
  const reports: unknown[] = [];
  const errorHandler = { handle: (report: unknown) => void reports.push(report) };
  const mapper = api.createMapper({ strategyInitializer: api.classes(), errorHandler, ...options });
  const model = (name: string, members: Record<string, unknown>, defaults: object = {}): Class => {
    const type = class {
      constructor() {
        Object.assign(this, defaults);
      }
    };
    // The real MapPipe and MapInterceptor tell classes apart by their text.
    const text = `class ${name} #${++classCount}`;
    Object.defineProperties(type, { name: { value: name }, toString: { value: () => text } });
    for (const [key, member] of Object.entries(members)) {
      const isThunk = typeof member === 'function' && !member.prototype;
      api.AutoMap((isThunk ? member : () => member) as never)(type.prototype, key);
    }
    return type;
  };
  return { ...api, mapper, reports, model };
}

export type Kit = ReturnType<typeof kitOf>;

/** A value with all that a program can see of it: classes, the order of keys, and keys that hold `undefined`. */
export function laidOut(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (Array.isArray(value)) return value.map(laidOut);
  return [value.constructor?.name, ...Object.entries(value).map(([key, member]) => [key, laidOut(member)])];
}

/** Tests that a program gives `expected` here, and exactly the same with the real packages. */
export function same(name: string, program: (kit: Kit) => unknown, expected: unknown) {
  it(name, async () => {
    const result = await program(kitOf(ours));
    expect(result).toEqual(expected);
    expect(laidOut(result)).toEqual(laidOut(await program(kitOf(real))));
  });
}

/** Tests a known difference. An error counts as its name. */
export function differs(name: string, program: (kit: Kit) => unknown, expected: { there: unknown; here: unknown }) {
  const outcome = async (api: Api) => {
    try {
      return await program(kitOf(api));
    } catch (error) {
      return (error as Error).name;
    }
  };
  it(name, async () => expect({ there: await outcome(real), here: await outcome(ours) }).toEqual(expected));
}

export function thrownBy(call: () => unknown): any {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('The call did not fail.');
}
