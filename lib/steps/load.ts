import { asCallback, type Step } from './step.js';

export function load(given: unknown): Step {
  const loader = asCallback('load()', given);
  return {
    kind: 'step',
    name: 'load',
    computes: true,
    loads: true,
    reads: { value: true },
    run: (keys, { run }) => run.load(loader, keys),
  };
}
