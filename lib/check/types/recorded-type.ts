import type { Project } from '../project.js';
import type { Field } from '../source/members.js';
import { isClass, symbolOf } from '../source/symbols.js';
import { ts, type TS } from '../typescript.js';
import { UNKNOWN, type MemberType } from './member-type.js';
import { writtenType } from './written-type.js';

/** What `emitDecoratorMetadata` records for a field that has a decorator. */
export function recordedType(project: Project, field: Field): MemberType {
  const node = recordedNode(project, field);
  if (!node || ts.isIndexedAccessTypeNode(node) || ts.isTypeQueryNode(node)) return UNKNOWN;
  const written = writtenType(project, project.checker.getTypeFromTypeNode(node));
  if (project.strictNullChecks && (written.nullable || written.optional)) return UNKNOWN;
  if (!ts.isTypeReferenceNode(node)) return erased(written);

  const symbol = symbolOf(project, node.typeName);
  if (symbol && isClass(project, symbol)) {
    const binding = project.checker.getSymbolAtLocation(firstName(node.typeName))?.declarations?.[0];
    return symbol.name === 'Promise' || (binding && ts.isTypeOnlyImportDeclaration(binding))
      ? UNKNOWN
      : erased(written);
  }
  // Of an alias, such as `Relation<T>`, the compiler keeps no more than a primitive or `Array`.
  const isKept = ['enum', 'array'].includes(written.kind) || (written.kind === 'scalar' && written.name !== 'Date');
  return isKept && !node.typeArguments ? erased(written) : UNKNOWN;
}

/** What the mapper learns from a field's initial value. */
export function initialType(project: Project, { initializer }: Field): MemberType {
  const type = initializer ? writtenType(project, project.checker.getTypeAtLocation(initializer)) : UNKNOWN;
  return type.nullable || type.optional ? UNKNOWN : erased(type);
}

/** The name that the metadata of a field reads when its class is defined: `Dto` in `dto: Dto`, but not in `Dto[]`. */
export function recordedNameOf(project: Project, field: Field): TS.Identifier | undefined {
  const node = recordedNode(project, field);
  return node && ts.isTypeReferenceNode(node) ? firstName(node.typeName) : undefined;
}

function recordedNode({ options, strictNullChecks }: Project, { type }: Field): TS.TypeNode | undefined {
  if (!options.emitDecoratorMetadata) return undefined;
  if (!type || strictNullChecks || !ts.isUnionTypeNode(type)) return type;
  const present = type.types.filter((part) => !['null', 'undefined'].includes(part.getText()));
  return present.length === 1 ? present[0] : type;
}

function firstName(name: TS.EntityName): TS.Identifier {
  return ts.isIdentifier(name) ? name : firstName(name.left);
}

/** As much of a type as a constructor can tell. */
function erased(type: MemberType): MemberType {
  switch (type.kind) {
    case 'scalar':
    case 'class':
      return type;
    case 'enum': {
      const [name, other] = new Set(type.values.map((value) => value.constructor.name));
      return name && !other ? { kind: 'scalar', name } : UNKNOWN;
    }
    case 'tuple':
      return { kind: 'array', element: UNKNOWN };
    case 'array':
    case 'set':
    case 'map':
      return { kind: type.kind, element: UNKNOWN };
    default:
      return UNKNOWN;
  }
}
