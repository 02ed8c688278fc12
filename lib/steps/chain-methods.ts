import { clone } from './clone.js';
import { condition } from './condition.js';
import { convertUsing } from './convert-using.js';
import { first, orderBy, skip, take, where } from './list/list-methods.js';
import { load } from './load.js';
import type { Step } from './step.js';
import { defaultValue, nullSubstitution } from './substitute.js';
import { transform } from './transform.js';

/** The methods of `MemberBuilder` that add a step to the chain. */
export const CHAIN_METHODS: Readonly<Record<string, (...args: unknown[]) => Step>> = {
  clone,
  condition,
  convertUsing,
  defaultValue,
  first,
  load,
  nullSubstitution,
  orderBy,
  skip,
  take,
  transform,
  where,
};
