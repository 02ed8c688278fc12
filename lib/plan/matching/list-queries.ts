import { isAbsent, isThenable, readKey } from '../../convert/objects.js';
import { didYouMean } from '../../errors/did-you-mean.js';
import { failure } from '../../errors/failure.js';
import type { MemberInfo } from '../../model/model-info.js';
import { UNKNOWN, type TypeInfo } from '../../model/types/type-info.js';
import type { ValueKind } from '../../steps/list/evaluate.js';
import type { ListOperation } from '../../steps/list/list-query.js';
import { queryStep, type Elements, type Field } from '../../steps/list/query-step.js';
import { RuleError } from '../../steps/rule.error.js';
import type { Step } from '../../steps/step.js';
import type { Catalogue } from '../catalogue.js';
import type { Report } from '../checks/report.js';
import { typeName } from '../shape-choice/type-name.js';
import { labelOf, type Match } from './match.js';

/** Joins the list steps of a rule into queries, checked against the type of the list. `first()` changes the match's type. */
export function withListQueries(match: Match, catalogue: Catalogue, report: Report): Match {
  const { rule } = match;
  if (!rule.steps.some(({ operation, aggregation }) => operation ?? aggregation)) return match;
  const steps: Step[] = [];
  let { type } = match;
  let operations: ListOperation[] = [];
  const close = (aggregate?: Step): void => {
    if (operations.length === 0 && !aggregate) return;
    const element = operations.length > 0 ? elementOf(type, operations, catalogue) : UNKNOWN;
    steps.push(queryStep(operations, aggregate, elementsOf(element, catalogue)));
    if (operations.at(-1)?.name === 'first') type = { ...element, nullable: true };
    operations = [];
  };

  try {
    for (const step of rule.steps) {
      const { operation, aggregation } = step;
      if (!continues(operations, step)) close();
      if (operation) operations.push(operation);
      else if (aggregation) close(step);
      else steps.push(step);
      if (step.computes) type = UNKNOWN;
    }
    close();
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    report.add('INVALID_RULE', labelOf(match), error.message);
    type = UNKNOWN;
  }
  return { ...match, type: rule.steps.some(({ computes }) => computes) ? match.type : type, rule: { ...rule, steps } };
}

/** Whether one SELECT can do the step after these operations. */
function continues(before: readonly ListOperation[], { operation, aggregation }: Step): boolean {
  if (before.at(-1)?.name === 'first' || !(operation ?? aggregation)) return false;
  const isCut = before.some(({ name }) => name === 'skip' || name === 'take');
  return !isCut || (operation?.name !== 'where' && operation?.name !== 'orderBy');
}

function elementOf(type: TypeInfo, [operation]: readonly ListOperation[], { models }: Catalogue): TypeInfo {
  if (type.kind === 'array' || type.kind === 'set') return type.element;
  if (['unknown', 'json', 'union', 'tuple'].includes(type.kind)) return UNKNOWN;
  throw new RuleError(`${operation?.name}() needs a list, but the value is ${typeName(type, models)}.`);
}

function elementsOf(element: TypeInfo, catalogue: Catalogue): Elements {
  const members = [...(catalogue.membersOf(element)?.members.values() ?? [])];
  const key = members.filter(({ primary, storage }) => primary && storage?.kind === 'column');
  return {
    // A key that was not selected settles no ties, which is no reason to fail.
    key: new Map(key.map((member) => [member.name, { kind: kindOf(member), read: reader([member.name], []) }])),
    field: (path) => fieldAt(path, element, catalogue),
  };
}

function fieldAt(path: string, element: TypeInfo, catalogue: Catalogue): Field {
  const keys = path.split('.');
  const through: MemberInfo[] = [];
  let type = element;
  for (const key of keys) {
    const model = catalogue.membersOf(type);
    const member = model?.members.get(key);
    if (model && !member) {
      const hint = didYouMean(key, model.members.keys());
      throw new RuleError(`The path '${path}' leads nowhere: ${model.name} has no known member '${key}'.${hint}`);
    }
    if (member) through.push(member);
    type = member?.type ?? UNKNOWN;
    if (type.kind === 'array' || type.kind === 'set')
      throw new RuleError(`The path '${path}' meets the list '${key}', but it must lead to one value.`);
  }
  const last = through[keys.length - 1];
  if (catalogue.membersOf(type))
    throw new RuleError(`The path '${path}' leads to an object. Name one of its members, as in '${path}.id'.`);
  return { kind: last && kindOf(last), read: reader(keys, through) };
}

function kindOf({ storage, type }: MemberInfo): ValueKind | undefined {
  if (storage?.calendarDay) return 'day';
  if (storage?.driverTyped) return type.kind === 'scalar' && type.scalar === 'date' ? 'date' : 'number';
  if (!storage || type.kind !== 'scalar') return undefined;
  return type.scalar === 'string' ? 'text' : type.scalar === 'bigint' ? 'number' : type.scalar;
}

/** A stored member that was not loaded is not `null`: taking it for that would show rows that a condition hides. */
function reader(keys: readonly string[], through: readonly MemberInfo[]): Field['read'] {
  const mustBeLoaded = through.map(({ storage, type }) => storage !== undefined && !type.optional);
  return (element) =>
    keys.reduce((object, key, at) => {
      const value = isAbsent(object) ? null : readKey(object, key);
      const named = `'${keys.slice(0, at + 1).join('.')}'`;
      if (value === undefined && mustBeLoaded[at])
        throw failure('NOT_LOADED', `a list step reads ${named}, which was not loaded. Load it, or use projectTo().`);
      if (isThenable(value))
        throw failure('UNEXPECTED_PROMISE', `a list step does not wait for ${named}. Use projectTo(), or a function.`);
      return value ?? null;
    }, element);
}
