import { js } from '../code/js.js';
import { asCallback, type Step } from './step.js';

const TEST = { kind: 'step', runsOn: 'all', isTest: true, reads: { source: true } } as const;

export function condition(test: unknown): Step {
  const fn = asCallback('condition()', test);
  return {
    ...TEST,
    name: 'condition',
    fn,
    run: (value, { source, destination, run }) => fn(source, run.context, destination, value),
    code: (program) => js`${program.ref(fn, js`rule`)}(s, run.context, d, held)`,
  };
}

/** It runs before the member's source is read, wherever it is written in the chain. */
export function preCondition(test: unknown): Step {
  const fn = asCallback('preCondition()', test);
  return {
    ...TEST,
    name: 'preCondition',
    fn,
    run: (_value, { source, destination, run }) => fn(source, run.context, destination),
    code: (program) => js`${program.ref(fn, js`rule`)}(s, run.context, d)`,
  };
}
