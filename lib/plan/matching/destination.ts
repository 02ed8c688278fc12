import { didYouMean } from '../../errors/did-you-mean.js';
import type { MapperProblem } from '../../errors/mapper-config.error.js';
import { bareMember, type MemberInfo, type ModelInfo } from '../../model/model-info.js';
import { UNKNOWN } from '../../model/types/type-info.js';
import { converterOf, type Catalogue } from '../catalogue.js';
import type { Report } from '../checks/report.js';
import type { Spec } from '../maps/spec.js';
import type { Path } from '../reads.js';
import { parentAt } from '../writes.js';
import type { Match } from './match.js';

/**
 * The destination's model. The compiler has checked the keys that rules name, so those are members
 * too, even where the class gives no sign of them at run time.
 */
export function destinationOf(spec: Spec, implied: Iterable<string>, catalogue: Catalogue, report: Report): ModelInfo {
  const { config, lineage } = spec;
  const role = converterOf(config) ? 'declared' : config.factory ? 'built' : 'destination';
  const model = catalogue.model(config.destination, role);
  const named = new Set(model.complete ? [] : implied);
  for (const map of lineage) {
    // An inherited rule implies a member only if the destination extends the base's class. An OmitType of it does not.
    if (
      map !== lineage[0] &&
      !(typeof map.destination === 'function' && model.class?.prototype instanceof map.destination)
    )
      continue;
    for (const key of map.rules.keys()) {
      if (!model.complete) named.add(key);
      else if (!model.members.has(key)) report.add('UNKNOWN_MEMBER', key, noSuchMember(key, model));
    }
  }
  const added = [...named].filter((key) => !model.members.has(key));
  if (added.length === 0) return model;
  return {
    ...model,
    members: new Map([...model.members, ...added.map((key) => [key, bareMember(key, UNKNOWN)] as const)]),
  };
}

function noSuchMember(key: string, model: ModelInfo): string {
  return `${model.name} has no member '${key}'.${didYouMean(key, model.members.keys()) || ' Remove the rule, or add the member.'}`;
}

/** The nested member at `path` with the objects on the way to it, or why it cannot be written. */
export function followDestination(
  path: Path,
  destination: ModelInfo,
  catalogue: Catalogue,
): Pick<Match, 'parents' | 'member'> | Pick<MapperProblem, 'code' | 'message'> {
  const invalid = (message: string) => ({ code: 'INVALID_RULE', message }) as const;
  const parents: Match['parents'][number][] = [];
  let model: ModelInfo | undefined = destination;
  for (const key of path) {
    const known: MemberInfo | undefined = model?.members.get(key);
    if (!known && model?.complete) return { code: 'UNKNOWN_MEMBER', message: noSuchMember(key, model) };
    const member: MemberInfo = known ?? bareMember(key, UNKNOWN);
    if (!member.writable) return invalid(`'${key}' has a getter and no setter.`);
    if (parents.length === path.length - 1) return { parents, member };

    const { type } = member;
    if (type.kind === 'object') {
      if (catalogue.isValueObject(type.ref, UNKNOWN))
        return invalid(`'${key}' is a value object, which is never constructed. Map it whole.`);
      model = catalogue.model(type.ref, 'destination');
      if (model.constructorError)
        return invalid(`The constructor of ${model.name} needs arguments. Map '${key}' whole.`);
    } else if (type.kind === 'unknown' || type.kind === 'json' || type.kind === 'record') model = undefined;
    else return invalid(`'${key}' is not an object with members. Map it whole.`);
    parents.push({
      ...parentAt(path, parents.length),
      member,
      class: model?.class,
      model,
      shared: model === undefined,
    });
  }
  return invalid('The path is empty.');
}
