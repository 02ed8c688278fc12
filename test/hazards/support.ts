import 'reflect-metadata';
import {
  createMapper,
  MapperConfigError,
  type HazardCode,
  type Mapper,
  type MapperOptions,
} from 'nestjs-profile-mapper/core';
import { typeorm } from 'nestjs-profile-mapper/typeorm';

export const json = (value: unknown) => JSON.parse(JSON.stringify(value ?? null));

/** A mapper for TypeORM's entities, and the warnings that it has logged. */
export function watched(options: MapperOptions = {}) {
  const warnings: string[] = [];
  const logger = { warn: (text: string) => warnings.push(text) };
  return { mapper: createMapper({ strategy: typeorm(), logger, ...options }), warnings };
}

interface Program {
  /** Registers the maps, and returns the one that has the hazard. */
  maps(mapper: Mapper): { allow(code: HazardCode, ...members: string[]): unknown };
  call(mapper: Mapper): unknown;
  options?: MapperOptions;
}

interface Expected {
  code: HazardCode;
  member?: string;
  when: 'start-up' | 'call';
  result: unknown;
  /** What `allow()` must name, if not the member. */
  allowed?: string;
}

/** One warning and the usual result by default, a refusal under `strict`, and neither once it is allowed. */
export async function expectHazard(program: Program, { code, member, when, result, allowed = member }: Expected) {
  for (const compile of [true, false]) {
    const start = (options: MapperOptions) => {
      const started = watched({ ...program.options, ...options, compile });
      return { ...started, map: program.maps(started.mapper) };
    };

    const lenient = start({});
    lenient.mapper.validate();
    expect(lenient.warnings).toHaveLength(when === 'start-up' ? 1 : 0);
    expect(json(await program.call(lenient.mapper))).toEqual(result);
    await program.call(lenient.mapper);
    const place = member === undefined ? '[^,]*' : `.*, member '${member}'`;
    expect(lenient.warnings).toEqual([expect.stringMatching(new RegExp(`^\\[${code}\\] ${place}: `))]);

    const strict = start({ strict: true });
    if (when === 'call') strict.mapper.validate();
    const error = await (async () => program.call(strict.mapper))().then(
      () => undefined,
      (thrown) => thrown,
    );
    expect(error instanceof MapperConfigError).toBe(when === 'start-up');
    expect((error?.problems ?? [error]).map((one: any) => one?.code)).toEqual([code]);
    expect(error.message).toContain(member ?? '');
    expect(strict.warnings).toEqual([]);

    const allowing = start({ strict: true });
    allowing.map.allow(code, ...(allowed === undefined ? [] : [allowed]));
    expect(json(await program.call(allowing.mapper))).toEqual(result);
    expect(allowing.warnings).toEqual([]);
  }
}

/** The result, with no word under `strict`. */
export async function expectSafe(program: Omit<Program, 'maps'> & { maps(mapper: Mapper): unknown }, result: unknown) {
  for (const compile of [true, false]) {
    const { mapper, warnings } = watched({ ...program.options, strict: true, compile });
    program.maps(mapper);
    mapper.validate();
    expect(json(await program.call(mapper))).toEqual(result);
    expect(warnings).toEqual([]);
  }
}

/** A program that maps one value by one map. */
export function mapping(value: unknown, from: any, to: any, rules: (map: any) => unknown = () => undefined) {
  return {
    maps(mapper: Mapper) {
      const map = mapper.createMap(from, to);
      rules(map);
      return map;
    },
    call: (mapper: Mapper) => mapper.mapAsync(value as object, from, to),
  };
}

/** A program that updates a new copy of `stored` by one map. */
export function updating(value: unknown, stored: object, from: any, to: any, rules?: (map: any) => unknown) {
  return {
    ...mapping(value, from, to, rules),
    call: (mapper: Mapper) => mapper.mapIntoAsync(value as object, Object.assign(new to(), json(stored)), from, to),
  };
}
