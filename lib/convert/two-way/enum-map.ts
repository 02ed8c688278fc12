import { didYouMean } from '../../errors/did-you-mean.js';
import { MapperConfigError, type MapperProblem } from '../../errors/mapper-config.error.js';
import { enumEntries, type EnumLike } from '../enum-entries.js';
import { isPlainObject, readKey } from '../objects.js';
import type { EnumMapCheck, EnumMapOf, EnumMapOptions } from './enum-map-types.js';
import { lookUp } from './look-up.js';

type Members = ReadonlyMap<string, string | number>;
type Link = readonly [from: string, to: string];
type Options = EnumMapOptions<EnumLike, EnumLike>;

/**
 * Pairs the members of two enums by name. A member left without a partner does not compile.
 *
 * @example
 * enumMap(Status, ApiStatus, { prefix: 'STATUS_', pairs: { Closed: 'DONE' } });
 */
export function enumMap<
  const From extends EnumLike,
  const To extends EnumLike,
  const Given extends EnumMapOptions<From, To> = Record<never, never>,
>(from: From, to: To & NoInfer<EnumMapCheck<From, To, Given>>, options?: Given): EnumMapOf<From, To, Given>;
export function enumMap(from: EnumLike, to: EnumLike, options: Options = {}): unknown {
  if (!isPlainObject(from) || !isPlainObject(to)) refuseAny(['It takes two enums or `as const` objects.']);
  const [sources, targets] = [new Map(enumEntries(from)), new Map(enumEntries(to))];
  const links = [...sources.keys()].flatMap((name) =>
    partnersOf(name, targets, options).map((partner): Link => [name, partner]),
  );
  refuseAny([...findMistakes(sources, targets, links, options)]);

  // Where several members share a partner, the way back leads to the one that is paired by name.
  const isListed = ([name]: Link): number => Number(listedFor(name, options) !== undefined);
  const backLinks = [...links].sort((a, b) => isListed(a) - isListed(b));
  return Object.freeze({
    convert: lookUp(
      links.map(([source, target]) => [sources.get(source), targets.get(target)]),
      options.fallback,
    ),
    revert: lookUp(backLinks.map(([source, target]) => [targets.get(target), sources.get(source)])),
  });
}

function listedFor(name: string, { pairs = {} }: Options): string | string[] | undefined {
  return readKey(pairs, name) as string | string[] | undefined;
}

function partnersOf(name: string, targets: Members, options: Options): string[] {
  const listed = listedFor(name, options);
  if (listed !== undefined) return [listed].flat();
  const { prefix = '', suffix = '' } = options;
  const candidates = [name, prefix + name + suffix];
  if (name.startsWith(prefix) && name.slice(prefix.length).endsWith(suffix))
    candidates.push(name.slice(prefix.length, name.length - suffix.length));
  return candidates.filter((candidate) => targets.has(candidate)).slice(0, 1);
}

function* findMistakes(sources: Members, targets: Members, links: Link[], options: Options): Generator<string> {
  for (const name of Object.keys(options.pairs ?? {})) {
    if (!sources.has(name)) yield `The first enum has no member '${name}'.${didYouMean(name, sources.keys())}`;
  }
  for (const [, name] of links) {
    if (!targets.has(name)) yield `The second enum has no member '${name}'.${didYouMean(name, targets.keys())}`;
  }
  const results = new Map<unknown, unknown>();
  for (const [name, value] of sources) {
    const link = links.find(([source]) => source === name);
    if (!link) {
      yield `'${name}' of the first enum has no partner. Give it one in pairs.${didYouMean(name, targets.keys())}`;
    } else if (results.has(value) && results.get(value) !== targets.get(link[1])) {
      yield `'${name}' has the same value as an earlier member of the first enum, but another partner.`;
    } else results.set(value, targets.get(link[1]));
  }
  const reached = new Set([options.fallback, ...links.map(([, name]) => targets.get(name))]);
  for (const [name, value] of targets) {
    if (!reached.has(value)) yield `'${name}' of the second enum has no partner. List it in pairs.`;
  }
  if (options.fallback !== undefined && ![...targets.values()].includes(options.fallback))
    yield 'The fallback is not a value of the second enum.';
}

function refuseAny(messages: readonly string[]): void {
  const problems = messages.map((message): MapperProblem => ({ code: 'INVALID_VALUE_MAP', map: 'enumMap', message }));
  if (problems.length > 0) throw new MapperConfigError(problems);
}
