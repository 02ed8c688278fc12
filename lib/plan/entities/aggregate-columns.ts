// An aggregate knows no model. So a list of stored records is handed to it with the readers of its columns.

import { js } from '../../code/js.js';
import { ELEMENTS, withReaders, type ColumnReaders } from '../../convert/converter.js';
import { elementsOf } from '../../convert/objects.js';
import type { ModelInfo } from '../../model/model-info.js';
import type { Step } from '../../steps/step.js';
import type { Catalogue } from '../catalogue.js';
import type { Alarm } from '../hazards/hazard-reporter.js';
import type { Match } from '../matching/match.js';
import { get, gettersOn } from './getters.js';

/** An aggregate that is given the source's own list, and that says what it reads of it. */
export interface Aggregated {
  readonly step: Step;
  readonly paths: readonly string[];
  /** The model of the elements, if an ORM stores them. */
  readonly model: ModelInfo | undefined;
}

export function aggregatedBy({ read, rule, type }: Match, catalogue: Catalogue): Aggregated | undefined {
  const step = rule.steps.find(({ computes }) => computes);
  const total = step?.query?.aggregation;
  const paths = total ? [total.path ?? []].flat() : step?.reads?.value;
  if (!step || typeof paths !== 'object' || read.kind !== 'path' || !('element' in type)) return undefined;
  const model = catalogue.membersOf(type.element);
  const isStored = [...(model?.members.values() ?? [])].some(({ storage }) => storage);
  return { step, paths: paths.filter((path) => path !== ELEMENTS), model: isStored ? model : undefined };
}

/** The steps of the rule. `onAbsent` is the alarm for a column that the ORM did not load. */
export function stepsWithReaders(match: Match, catalogue: Catalogue, onAbsent: Alarm | undefined): readonly Step[] {
  const { step, paths = [], model } = aggregatedBy(match, catalogue) ?? {};
  if (!step || !model || paths.length === 0) return match.rule.steps;
  const readersAt = (path: string): ((record: object) => unknown)[] =>
    gettersOn(path.split('.'), model, catalogue, 'plain', onAbsent).map((getter) => (record) => get(record, getter));
  const readers: ColumnReaders = new Map(paths.map((path) => [path, readersAt(path)]));
  const run = (value: unknown, call: unknown): unknown => {
    // What a projection has answered is no list.
    const list = elementsOf(value);
    return step.run(list ? withReaders(list, readers) : value, { run: call } as never);
  };
  const reading: Step = {
    ...step,
    run: (value, object) => run(value, object.run),
    code: (program) => js`${program.ref(run, js`aggregate`)}(v, run)`,
  };
  return match.rule.steps.map((each) => (each === step ? reading : each));
}
