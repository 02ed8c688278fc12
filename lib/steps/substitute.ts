import { js } from '../code/js.js';
import type { Step } from './step.js';

export function nullSubstitution(value: unknown): Step {
  return substitute('nullSubstitution', 'absent', value);
}

export function defaultValue(value: unknown): Step {
  return substitute('defaultValue', 'undefined', value);
}

function substitute(name: string, runsOn: Step['runsOn'], value: unknown): Step {
  return {
    kind: 'step',
    name,
    runsOn,
    run: () => value,
    code: (program) => program.ref(value, js`constant`),
    // The member is written back as it is.
    inverse: () => [],
  };
}
