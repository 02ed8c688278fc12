import type { Dice } from './dice.js';

/**
 * One object in a chain: it has a `name`, a `secret` and, unless it is the last, a `child`.
 * Its type is `Source0` at depth 0, `Source1` at depth 1, and so on.
 */
export interface Level {
  readonly depth: number;
  readonly kind: 'entity' | 'embedded' | 'decorated' | 'bare' | 'model' | 'plain';
  /** The source itself holds its secret back. */
  readonly guard?: string;
  /** Absent on the last level. */
  readonly child?: { readonly list: boolean; readonly byFunction: boolean };
}

export const secretAt = (depth: number) => `sesame-${depth}`;
export const nameAt = (depth: number) => `name-${depth}`;

const GUARDS = [
  '@Hide()',
  '@Exclude()',
  '@Exclude({ toPlainOnly: true })',
  "@Expose({ groups: ['admin'] })",
  "@AutoMap({ groups: ['admin'] })",
];

export function generateLevels(dice: Dice): Level[] {
  const levels: Level[] = [];
  for (let depth = 0, last = dice.pick([1, 1, 2, 2, 3, 0]); depth <= last; depth++) {
    const kind = dice.pick(kindsBelow(levels.at(-1)));
    const guards = hasColumns(kind) ? [...GUARDS, '@Column({ select: false })'] : GUARDS;
    levels.push({
      depth,
      kind,
      guard: (kind === 'decorated' || hasColumns(kind)) && dice.chance(25) ? dice.pick(guards) : undefined,
      child: depth < last ? { list: dice.chance(35), byFunction: kind !== 'plain' && dice.chance(25) } : undefined,
    });
  }
  return levels;
}

/** Below a column, `plain` is the content of a JSON column. */
function kindsBelow(above: Level | undefined): Level['kind'][] {
  if (!above) return ['entity', 'entity', 'decorated', 'bare', 'model'];
  if (above.kind === 'plain') return ['plain'];
  if (!hasColumns(above.kind)) return ['plain', 'decorated', 'bare', 'model', 'entity'];
  return above.child?.list ? ['plain', 'entity'] : ['plain', 'entity', 'embedded'];
}

function hasColumns(kind: Level['kind']) {
  return kind === 'entity' || kind === 'embedded';
}

/** The declaration of a level's type. `below` is the next level. */
export function sourceCode(dice: Dice, level: Level, below: Level | undefined): string {
  const { depth, kind, guard = '', child } = level;
  const [own, next] = [`Source${depth}`, `Source${depth + 1}`];
  const written = child?.list ? `${next}[]` : next;
  const item = below?.kind === 'plain' ? 'Object' : next;
  const type = child?.list ? `[${item}]` : item;
  const ifChild = (code: string) => (child ? code : '');

  switch (kind) {
    case 'plain':
      return `interface ${own} {}`;
    case 'model':
      return `interface ${own} {}
        const ${own} = defineModel('${own}', { name: String, secret: String, ${ifChild(`child: ${type}`)} });`;
    case 'bare':
      return `class ${own} { name = ''; secret = ''; ${ifChild(`child: ${written} | null = null;`)} }`;
    case 'decorated':
      return `class ${own} {
        @AutoMap() name!: string;
        ${guard || '@AutoMap()'} secret!: string;
        ${ifChild(`${dice.pick([`@AutoMap(() => ${type})`, '@AutoMap()'])} child!: ${written};`)}
      }`;
    default:
      return `${kind === 'entity' ? '@Entity()' : ''} class ${own} {
        @Column() name!: string;
        ${guard} ${guard.startsWith('@Column') ? '' : '@Column()'} secret!: string;
        ${ifChild(`${columnFor(below, child?.list)} child!: ${written};`)}
      }`;
  }
}

function columnFor(below: Level | undefined, list = false) {
  if (below?.kind === 'entity') return `@${list ? 'ManyToMany' : 'ManyToOne'}(() => Source${below.depth})`;
  return below?.kind === 'embedded' ? `@Column(() => Source${below.depth})` : "@Column('simple-json')";
}

/** An expression that gives the data of these levels. */
export function dataCode([level, ...below]: readonly Level[]): string {
  if (!level) return 'undefined';
  const { depth, kind, child } = level;
  const inner = child ? `child: ${child.list ? `[${dataCode(below)}]` : dataCode(below)}` : '';
  const members = `{ name: '${nameAt(depth)}', secret: '${secretAt(depth)}', ${inner} }`;
  return kind === 'plain' || kind === 'model' ? members : `Object.assign(new Source${depth}(), ${members})`;
}
