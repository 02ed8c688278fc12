import type { Dice } from './dice.js';
import { nameAt, type Level } from './secret-sources.js';

/** The declaration of `Dto0`, `Dto1` and so on, and what its author meant by it. */
export interface Dto {
  readonly kind: 'class' | 'graphql' | 'zod' | 'model' | 'interface';
  readonly code: string;
  /** It has `secret` as a member, with no guard. */
  readonly declaresSecret: boolean;
  /** Its `child` is `Object` on purpose. */
  readonly isFree: boolean;
  /** It has a field with no decorator and no value, which leaves no trace before ES2022. */
  readonly hasBareField: boolean;
}

// Most have a decorator that every mapped type copies, or few programs would get past `strict`.
const TEXT = ['@AutoMap()', '@ApiProperty()', '@Field()'].flatMap((one) => [one, `${one} @IsString()`]);
TEXT.push('@IsString()', '@Expose()', '@Expose() @IsString()');
const GUARDS = [
  '@Ignore()',
  '@Exclude()',
  "@Expose({ groups: ['admin'] })",
  "@AutoMap({ groups: ['admin'] })",
  '@Expose({ since: 2 })',
  '@AutoMap({ until: 1 })',
];
/** Each declares a member, but names no type. */
const UNTYPED = ['@AutoMap()', '@ApiProperty()', '@ApiPropertyOptional()', '@Expose()', '@IsOptional()', '@Allow()'];

/** `below` is the DTO of the next level. */
export function generateDto(dice: Dice, level: Level, below: Dto | undefined): Dto {
  const kinds = ['class', 'class', 'class', 'class', 'class', 'graphql', 'zod', 'model'] as const;
  const kind: Dto['kind'] = level.depth > 0 && dice.chance(5) ? 'interface' : dice.pick(kinds);
  if (kind === 'class' || kind === 'graphql') return classDto(dice, level, below, kind);

  const own = `Dto${level.depth}`;
  const declaresSecret = kind !== 'interface' && dice.chance(20);
  const facts = { kind, declaresSecret, isFree: false, hasBareField: false };
  if (kind === 'interface') return { ...facts, code: `interface ${own} {}` };

  const next = `Dto${level.depth + 1}`;
  const isFree = below !== undefined && (dice.chance(10) || (kind === 'model' && below.kind === 'interface'));
  const text = kind === 'zod' ? 'z.string()' : 'String';
  const members = [`name: ${text}`, ...(declaresSecret ? [`secret: ${text}`] : [])];
  if (below && kind === 'model') {
    const type = listOf(level, isFree ? 'Object' : next);
    members.push(`child: ${dice.pick([type, `nullable(${type})`, `optional(${type})`])}`);
  } else if (below) {
    const unknown = dice.pick(['z.any()', 'z.unknown()', 'z.custom()']);
    const item = isFree ? 'z.record(z.string(), z.any())' : below.kind === 'zod' ? `${next}.schema` : unknown;
    members.push(
      `child: ${item}${level.child?.list ? '.array()' : ''}${dice.pick(['', '.nullable()', '.optional()'])}`,
    );
  }
  const shape = `{ ${members.join(', ')} }`;
  const code =
    kind === 'zod'
      ? `class ${own} extends createZodDto(z.object(${shape})) {}`
      : `interface ${own} {}\nconst ${own} = defineModel('${own}', ${shape});`;
  return { ...facts, isFree, code };
}

function classDto(dice: Dice, level: Level, below: Dto | undefined, kind: 'class' | 'graphql'): Dto {
  const own = `Dto${level.depth}`;
  const mark = kind === 'graphql' ? '@ObjectType() ' : '';
  const text = () => (kind === 'graphql' ? '@Field()' : dice.pick(TEXT));
  const declare = (name: string, members: readonly string[], base?: string) =>
    `${mark}class ${name}${base ? ` extends ${base}` : ''} {\n  ${members.filter(Boolean).join('\n  ')}\n}\n`;

  const name = dice.chance(85) ? `${text()} name!: string;` : dice.pick(["name = '';", 'name!: string;']);
  const child = below && childMember(dice, level, below, kind);
  const treatment = dice.pick(['absent', 'absent', 'guarded', 'guarded', 'declared'] as const);
  const open = `${text()} secret!: string;`;
  const secret = { absent: '', declared: open, guarded: `${dice.pick(GUARDS)} ${open}` }[treatment];
  const members = [name, secret, child?.code ?? ''];

  const [base, nest] = [`Base${level.depth}`, kind === 'graphql' ? 'graphql' : dice.pick(['swagger', 'mappedTypes'])];
  const keys = JSON.stringify(['name', ...(secret ? ['secret'] : []), ...(child ? ['child'] : [])]);
  const wide = declare(base, [name, secret || open, child?.code ?? '']);
  const forms = [
    declare(own, members),
    declare(own, members),
    declare(base, members) + declare(own, [], base),
    // A subclass that declares a member again does not lift its guard.
    declare(base, members) + declare(own, [secret && open], base),
    wide + declare(own, [], `${nest}.PickType(${base}, ${keys})`),
    wide + declare(own, [], `${nest}.OmitType(${base}, [${secret ? '' : "'secret'"}])`),
    wide + declare(own, [], `${nest}.PartialType(${nest}.PickType(${base}, ${keys}))`),
    declare(base, members) + declare(own, [secret && open], `${nest}.PartialType(${base})`),
    declare(base, [name]) +
      declare(`More${level.depth}`, members.slice(1)) +
      declare(own, [], `${nest}.IntersectionType(${base}, More${level.depth})`),
  ];
  if (child?.isTyped) {
    // The base would show the child's secret, and the subclass gives the child a narrower type.
    const shown = `Shown${level.depth + 1}`;
    const generous =
      `@ObjectType() class ${shown} { @Field() name!: string; @Field() secret!: string; }\n` +
      declare(base, [name, secret, typedMember(dice, level, shown, 'graphql')]);
    forms.push(
      generous + declare(own, [child.code], base),
      generous + declare(own, [child.code], `${nest}.PartialType(${base})`),
    );
  }
  return {
    kind,
    code: dice.pick(forms),
    declaresSecret: treatment === 'declared',
    isFree: child?.isFree === true,
    hasBareField: members.some((member) => /^\w+!/.test(member)),
  };
}

function childMember(dice: Dice, level: Level, below: Dto, kind: Dto['kind']) {
  const next = `Dto${level.depth + 1}`;
  if (dice.chance(8)) return { code: `@AutoMap(() => ${listOf(level, 'Object')}) child!: object;`, isFree: true };
  if (below.kind !== 'interface' && dice.chance(kind === 'graphql' ? 90 : 70))
    return { code: typedMember(dice, level, next, below.kind), isTyped: true };
  const written = writtenType(dice, level, next);
  const initial = level.child?.list ? '[]' : 'null';
  const bare = [`child!: ${written};`, `child: ${written} = ${initial};`];
  return { code: dice.pick([...UNTYPED.map((decorator) => `${decorator} child!: ${written};`), ...bare]) };
}

/** A `child` whose decorator names its type. */
function typedMember(dice: Dice, level: Level, item: string, kind: Dto['kind']): string {
  const type = listOf(level, item);
  const list = level.child?.list === true;
  const decorators = [`@AutoMap(() => ${type})`, `@AutoMap(() => nullable(${type}))`];
  if (kind !== 'model') {
    // An object's name tells its subtype.
    const subTypes = `[{ name: '${nameAt(level.depth + 1)}', value: ${item} }]`;
    const isArray = list ? '@IsArray() ' : '';
    decorators.push(
      `@ApiProperty({ type: () => ${type} })`,
      `@ApiProperty({ type: ${item}, isArray: ${list}, nullable: true })`,
      `${isArray}@Type(() => ${item})`,
      `@ValidateNested({ each: ${list} }) @Type(() => ${item})`,
      `${isArray}@Type(() => Object, { discriminator: { property: 'name', subTypes: ${subTypes} } })`,
    );
  }
  if (kind === 'graphql') decorators.push(`@Field(() => ${type})`, `@Field(() => ${type}, { nullable: true })`);
  return `${dice.pick(decorators)} child!: ${writtenType(dice, level, item)};`;
}

function writtenType(dice: Dice, { child }: Level, item: string) {
  return `${item}${child?.list ? '[]' : ''}${dice.chance(50) ? ' | null' : ''}`;
}

function listOf({ child }: Level, item: string) {
  return child?.list ? `[${item}]` : item;
}
