import { isPlainObject } from '../../convert/objects.js';
import { isHidden, type ModelInfo } from '../../model/model-info.js';
import type { Visibility } from '../../model/strategy.js';
import { modelsWithin } from '../../model/types/type-info.js';
import type { Catalogue } from '../catalogue.js';
import type { Task } from '../map-plan.js';
import { sourceKeys, type Matching } from '../matching/match.js';

/** TypeORM keeps the state of a lazy relation under keys such as `__has_author__`. */
const BOOKKEEPING = /^__.+__$/;

/** Which of the source's other keys pass. The class of each object counts too, since a subclass may hide more. */
export function planPassThrough(
  except: readonly string[],
  { source, destination, matches }: Matching,
  catalogue: Catalogue,
): Task {
  const taken = new Set([...except, ...destination.members.keys(), ...matches.flatMap(sourceKeys)]);
  const inherited = (destination.class?.prototype ?? Object.prototype) as object;

  const visibilityOf = (object: object, key: string): Visibility[] | undefined => {
    if (taken.has(key) || key in inherited) return undefined;
    const type: unknown = isPlainObject(object) ? undefined : (Object.getPrototypeOf(object) as object).constructor;
    const models: ModelInfo[] = typeof type === 'function' ? [source, catalogue.model(type, 'declared')] : [source];
    if (BOOKKEEPING.test(key) && models.some((model) => model.entity)) return undefined;
    if (models.some((model) => model.excludesRest && !model.members.has(key))) return undefined;
    const members = models.flatMap((model) => model.members.get(key) ?? []);
    const excluded = members.some(
      (member) =>
        member.explicitOnly ||
        isHidden(member, destination) ||
        modelsWithin(member.type).some((ref) => catalogue.isModel(ref)),
    );
    return excluded ? undefined : members.flatMap(({ visibility }) => visibility ?? []);
  };
  return { kind: 'passThrough', visibilityOf, guard: catalogue.guard };
}
