import { isAbsent, isThenable } from '../../convert/objects.js';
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
import { get, gettersOn } from '../entities/getters.js';
import type { Getter } from '../reads.js';
import { typeName } from '../shape-choice/type-name.js';
import { labelOf, type Match } from './match.js';

const MAX_FIELDS = 100;

/** Joins the list steps of a rule into queries, checked against the type of the list. `first()` changes the match's type. */
export function withListQueries(match: Match, catalogue: Catalogue, report: Report): Match {
  const { rule } = match;
  if (!rule.steps.some(({ operation, aggregation }) => operation ?? aggregation)) return match;
  const steps: Step[] = [];
  let { type } = match;
  let operations: ListOperation[] = [];
  const close = (aggregate?: Step): void => {
    if (operations.length === 0 && !aggregate) return;
    const element = elementOf(type, operations, catalogue);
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
  if (!operation || ['unknown', 'json', 'union', 'tuple'].includes(type.kind)) return UNKNOWN;
  throw new RuleError(`${operation.name}() needs a list, but the value is ${typeName(type, models)}.`);
}

function elementsOf(element: TypeInfo, catalogue: Catalogue): Elements {
  const model = catalogue.membersOf(element);
  const gettersOf = (path: string): Getter[] => gettersOn(path.split('.'), model, catalogue, 'plain');
  const key = [...(model?.members.values() ?? [])].filter(
    ({ primary, storage }) => primary && storage?.kind === 'column',
  );
  const fields = new Map<string, Field>();
  return {
    // A key that was not selected settles no ties, which is no reason to fail.
    key: new Map(
      key.map((member) => [member.name, { kind: kindOf(member), read: reader(gettersOf(member.name), []) }]),
    ),
    field(path) {
      const field = fields.get(path) ?? fieldAt(path, element, catalogue, gettersOf(path));
      // A function may give any path into free-form data.
      if (fields.size < MAX_FIELDS) fields.set(path, field);
      return field;
    },
  };
}

function fieldAt(path: string, element: TypeInfo, catalogue: Catalogue, getters: readonly Getter[]): Field {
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
  return { kind: last && kindOf(last), read: reader(getters, through) };
}

function kindOf({ storage, type }: MemberInfo): ValueKind | undefined {
  if (storage?.calendarDay) return 'day';
  if (storage?.driverTyped) return type.kind === 'scalar' && type.scalar === 'date' ? 'date' : 'number';
  if (!storage || type.kind !== 'scalar') return undefined;
  return type.scalar === 'string' ? 'text' : type.scalar === 'bigint' ? 'number' : type.scalar;
}

/** A stored member that was not loaded is not `null`: taking it for that would show rows that a condition hides. */
function reader(getters: readonly Getter[], through: readonly MemberInfo[]): Field['read'] {
  const checked = getters.map((getter, at): Getter => {
    const { storage, type } = through[at] ?? {};
    const path = through.slice(0, at + 1).map(({ name }) => name);
    const onAbsent = (): never => {
      throw failure('NOT_LOADED', `a list step reads '${path.join('.')}', which was not loaded. Add it to the query.`);
    };
    return storage && !type?.optional ? { ...getter, onAbsent } : getter;
  });
  return (element) =>
    checked.reduce((object, getter) => {
      const value = isAbsent(object) ? null : get(object, getter);
      if (!isThenable(value)) return value ?? null;
      throw failure('UNEXPECTED_PROMISE', `a list step does not wait for '${getter.property}'. Use a function.`);
    }, element);
}
