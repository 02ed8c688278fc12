import { derivationOf } from './derivation.js';
import {
  bareMember,
  type LostMember,
  type MemberInfo,
  type ModelInfo,
  type Trace,
  type TracedMember,
} from './model-info.js';
import type { NestMappedType } from './recorded/description.js';
import { keptBy, originsOf } from './recorded/nest-mapped-types.js';
import { UNKNOWN } from './types/type-info.js';
import type { Class } from './types/type-ref.js';

type Read = (origin: Class<object>) => ModelInfo;

/** Follows the mapped type that a class is or extends. A `Mapper…Type` loses nothing but what its origins had lost. */
export function traceOf(type: Class | undefined, mapped: NestMappedType | undefined, read: Read): Trace | undefined {
  const derivation = derivationOf(type);
  if (!derivation) return mapped && traceNest(mapped, read);
  const models = derivation.from.map(read);
  return {
    origins: ancestry(models),
    members: models.flatMap(missingFrom).filter(({ member }) => derivation.keeps(member.name)),
    untraced: models.flatMap(({ trace }) => trace?.untraced ?? []).filter(derivation.keeps),
  };
}

function traceNest({ class: mapped, copied, declarerOf }: NestMappedType, read: Read): Trace {
  const models = originsOf(mapped).map(read);
  const members = models.flatMap((origin) => {
    const all = [...membersAndFields(origin).map((member) => ({ member, origin })), ...missingFrom(origin)];
    const names = all.map(({ member }) => member.name);
    const kept = new Set([...copied, ...keptBy(mapped, origin.class as Class<object>, names)]);
    return all.filter(({ member }) => kept.has(member.name));
  });
  const untraced = models.flatMap(({ trace }) => trace?.untraced ?? []).filter((name) => copied.includes(name));

  // The remaining members came from a class whose constructor throws, so they are traced through their decorators.
  const found = new Set(members.map(({ member }) => member.name));
  for (const name of copied.filter((key) => !found.has(key))) {
    const declarer = declarerOf(name);
    const origin = declarer && read(declarer);
    const member = origin?.members.get(name);
    if (!origin) untraced.push(name);
    else models.push(origin);
    if (origin && member) members.push({ member, origin });
  }
  // Nest's packages name their classes differently, but all begin a PartialType's name with this word.
  const traced = mapped.name.startsWith('Partial') ? members.map(optional) : members;
  return { origins: ancestry(models), members: traced, untraced };
}

/** Includes the `@Field`s that are not members, so that a mapped type reports them as lost too. */
function membersAndFields({ members, fields = [] }: ModelInfo): MemberInfo[] {
  return [...members.values(), ...fields.filter((name) => !members.has(name)).map((name) => bareMember(name, UNKNOWN))];
}

function optional({ member, origin }: TracedMember): TracedMember {
  return { member: { ...member, type: { ...member.type, optional: true } }, origin };
}

function ancestry(models: readonly ModelInfo[]): Class<object>[] {
  return [...new Set(models.flatMap((model) => [model.class as Class<object>, ...(model.trace?.origins ?? [])]))];
}

function missingFrom({ trace, members }: Pick<ModelInfo, 'trace' | 'members'>): TracedMember[] {
  return trace?.members.filter(({ member }) => !members.has(member.name)) ?? [];
}

/** The members that the model lacks, and that a map would otherwise have matched on this side. */
export function lostFrom(model: Pick<ModelInfo, 'trace' | 'members'>, side: 'source' | 'destination'): LostMember[] {
  const lost = missingFrom(model).filter(({ member }) => wouldMatch(member, side));
  return [...new Map(lost.map(({ member: { name }, origin }) => [name, { name, origin: origin.name }])).values()];
}

function wouldMatch(member: MemberInfo, side: 'source' | 'destination'): boolean {
  if (side === 'source') return !member.accessor && !member.explicitOnly && !member.hiddenFrom.includes(undefined);
  return (
    member.writable && (member.rules.length > 0 || !(member.explicitOnly || member.ignoredFor.includes(undefined)))
  );
}
