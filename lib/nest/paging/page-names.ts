// The names that a page's client may use, as far as the maps alone say. `projectPage` has the last word.
import type { ModulesContainer } from '@nestjs/core';
import { didYouMean } from '../../errors/did-you-mean.js';
import { configError } from '../../errors/mapper-config.error.js';
import { shownMembers, type SourcePath } from '../../fetch/shown-members.js';
import { ENGINE, type Engine } from '../../mapper/engine.js';
import type { ModelInfo } from '../../model/model-info.js';
import type { Models } from '../../model/models.js';
import { modelsWithin } from '../../model/types/type-info.js';
import { Run } from '../../runtime/run.js';
import { providersOf } from '../container.js';
import type { PageSettings } from './page-options.js';

export interface PageNames {
  readonly selectable: readonly string[];
  readonly filterable: readonly string[];
  readonly sortable: readonly string[];
}

/** `undefined` if no mapper of the app has a map into the DTO. The members behind groups count only `withGroups`. */
export function pageNamesOf(dto: unknown, modules: ModulesContainer, withGroups: boolean): PageNames | undefined {
  const engines = providersOf(modules).flatMap(({ instance }) => engineIn(instance) ?? []);
  const members = [...new Set(engines)].flatMap((engine) => {
    const { registry, models, walker } = engine;
    registry.settle();
    const call = withGroups ? { admits: () => true } : new Run(walker, {});
    return registry.maps
      .filter(({ destination }) => destination === dto)
      .map(({ source }) => engine.runner(source, dto).plan)
      .flatMap((plan) =>
        [...shownMembers(plan, models, call)].map(([name, { source }]) => ({
          name,
          values: source && valuesAt(source, plan.source, models),
        })),
      );
  });
  const namesOf = (test: (values: string | undefined) => boolean): string[] => [
    ...new Set(members.filter(({ values }) => test(values)).map(({ name }) => name)),
  ];
  if (members.length === 0) return undefined;
  return {
    selectable: namesOf(() => true),
    filterable: namesOf(Boolean),
    sortable: namesOf((values) => values === 'one'),
  };
}

/** At start-up, refuses a name in the options that no request could use. */
export function checkNames(place: string, dto: unknown, settings: PageSettings, modules: ModulesContainer): void {
  const { sortable = [], filterable = [], defaultSort = {} } = settings;
  const names = pageNamesOf(dto, modules, true);
  if (!names) return;
  const uses = [
    ['sortable', sortable, names.sortable],
    ['defaultSort', Object.keys(defaultSort), names.sortable],
    ['filterable', filterable, names.filterable],
  ] as const;
  for (const [option, given, allowed] of uses) {
    const wrong = given.find((name) => !allowed.includes(name));
    if (wrong === undefined) continue;
    const hint = didYouMean(wrong, allowed) || ` Choose from ${allowed.join(', ') || 'none'}.`;
    const cause = `The option ${option} of @PageQuery names '${wrong}', which is not a member that holds one stored value as it is.`;
    throw configError('INVALID_OPTION', place, cause + hint);
  }
}

/** A provider may be a proxy that answers every key. */
function engineIn(instance: unknown): Engine | undefined {
  const isMapper = typeof instance === 'object' && instance !== null && Object.hasOwn(instance, ENGINE);
  return isMapper ? (instance as { [ENGINE]: Engine })[ENGINE] : undefined;
}

/** How many stored values an entity has at the path; `undefined` if it leads to a getter, to JSON or the like. */
function valuesAt(path: SourcePath, entity: ModelInfo, models: Models): 'one' | 'many' | undefined {
  let model: ModelInfo | undefined = entity;
  let lists = 0;
  for (const step of path) {
    if (typeof step === 'object' || (step === 'length' && lists > 0 && !model?.members.has(step))) {
      if (typeof step === 'string' || step.isFirst || step.aggregation) lists--;
      continue;
    }
    const member = model?.members.get(step);
    if (!member) return model?.members.size === 0 ? 'one' : undefined;
    const isList: boolean = 'element' in member.type;
    const [inner]: (object | undefined)[] = modelsWithin(member.type);
    if (member.accessor || member.type.kind === 'json' || (isList && !inner)) return undefined;
    model = inner && models.get(inner, 'source');
    if (isList) lists++;
  }
  return lists > 0 ? 'many' : 'one';
}
