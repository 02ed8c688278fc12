import { MappingError } from '../errors/mapping.error.js';
import { ANY, optionsFault, type OptionTable } from '../errors/option-checks.js';
import { engineOf } from '../mapper/engine.js';
import { checkCallOptions } from '../mapper/option-checks.js';
import type { MapOptions } from '../mapper/options.js';
import { ModelNode } from './model-node.js';
import { readPlan } from './plan-reader.js';

/** The call for which `findOptionsFor` selects. */
export type FetchOptions = Pick<MapOptions, 'context' | 'groups' | 'version'>;

// Their values are left to `checkCallOptions`.
export const FETCH_OPTIONS: OptionTable = { context: ANY, groups: ANY, version: ANY };

/** Checks the arguments of `findOptionsFor`, and gives what the map of the pair reads of its source. */
export function fetchTreeOf(mapper: object, source: unknown, destination: unknown, options: FetchOptions): ModelNode {
  const advice = (): string => 'It takes context, groups and version. Give the others to the query itself.';
  const fault = optionsFault(options, FETCH_OPTIONS, 'findOptionsFor', advice);
  if (fault) throw new MappingError('INVALID_ARGUMENT', fault);
  checkCallOptions(options);
  const engine = engineOf(mapper);
  const mapped = typeof source === 'function' ? engine.nearestSource(source, destination) : source;
  const { plan } = engine.runner(mapped, destination);
  const node = new ModelNode(engine.models, plan.source);
  if (node.stored.size === 0) {
    const message = `No strategy knows how ${plan.source.name} is stored. Is the ORM's strategy set?`;
    throw new MappingError('INVALID_ARGUMENT', message);
  }
  readPlan(engine, plan, node, options);
  node.complete();
  return node;
}
