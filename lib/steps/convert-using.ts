import { js } from '../code/js.js';
import { aggregationOf, invertConverter, readsOf, toConverter } from '../convert/converter.js';
import { kindOf } from '../errors/kind-of.js';
import { RuleError } from './rule.error.js';
import type { Step } from './step.js';

export function convertUsing(given: unknown): Step {
  const converter = typeof given === 'function' ? undefined : toConverter(given);
  if (!converter) {
    throw new RuleError(
      `convertUsing() takes an object with convert(), not ${kindOf(given)}. For a function use transform().`,
    );
  }
  return {
    kind: 'step',
    name: 'convertUsing',
    computes: true,
    aggregation: aggregationOf(converter),
    reads: { value: readsOf(converter) ?? true },
    run: (value) => converter.convert(value),
    code: (program) => js`${program.ref(converter, js`converter`)}.convert(v)`,
    inverse: () => converter.revert && [convertUsing(invertConverter(converter))],
  };
}
