import { js } from '../code/js.js';
import { asCallback, type Step } from './step.js';

export function transform(change: unknown): Step {
  const fn = asCallback('transform()', change);
  return {
    kind: 'step',
    name: 'transform',
    fn,
    computes: true,
    reads: { value: true },
    run: (value, { destination, run }) => fn(value, run.context, destination),
    code: (program) => js`${program.ref(fn, js`rule`)}(v, run.context, d)`,
  };
}
