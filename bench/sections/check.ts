import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { figureOf, ratio, table, withSpread, type Figure } from '../figure.js';
import { ROUNDS } from '../processes.js';
import type { Findings } from './section.js';

const DTOS = 500;
const BIN = resolve('dist/cjs/check/bin.js');

/** With what each must print, so that a run that did no work is not timed. */
const COMMANDS: readonly [name: string, args: string[], output: RegExp][] = [
  ['`tsc --noEmit`', [require.resolve('typescript/bin/tsc'), '--noEmit'], /^$/],
  ['`check`', [BIN, 'check'], new RegExp(`: ${DTOS * 5} to fix with --fix, 0 to`)],
  ['`check --fix`', [BIN, 'check', '--fix'], new RegExp(`: ${DTOS * 5} fixed, 0 to`)],
];

const OPTIONS = {
  module: 'nodenext',
  target: 'ES2022',
  types: ['node'],
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
};

const entity = (n: number) => `import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
@Entity()
export class Row${n} {
  @PrimaryGeneratedColumn() id!: number;
  @Column() name!: string;
  @Column('decimal', { nullable: true }) price!: string | null;
  @Column('json') size!: object;
}`;

// Each DTO but the first holds an earlier one, so they form a tree.
const dto = (n: number, parent = n >> 1) => `import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
${n > 0 ? `import type { Dto${parent} } from './dto${parent}.js';` : ''}
export enum State${n} { Open = 'open', Done = 'done' }
export class Dto${n} {
  @ApiProperty() id!: number;
  @ApiProperty() name!: string;
  @ApiProperty() at!: Date;
  @ApiPropertyOptional() note?: string;
  @ApiProperty({ type: [String] }) labels!: string[];
  @ApiProperty() price!: number | null;
  @ApiProperty() state!: State${n};
  @ApiProperty() size!: { width: number; height: number };
  @ApiProperty() parent!: Dto${parent} | null;
  @ApiProperty() related!: Dto${parent}[];
}`;

function writeProject(folder: string): void {
  const numbers = Array.from({ length: DTOS }, (_, n) => n);
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
  const each = (line: (n: number) => string) => numbers.map(line).join('\n');
  write('tsconfig.json', JSON.stringify({ compilerOptions: OPTIONS }));
  for (const n of numbers) {
    write(`row${n}.ts`, entity(n));
    write(`dto${n}.ts`, dto(n));
  }
  write(
    'profile.ts',
    `import { MapperProfile } from 'nestjs-profile-mapper';
    ${each((n) => `import { Row${n} } from './row${n}.js'; import { Dto${n} } from './dto${n}.js';`)}
    export class Profile extends MapperProfile {
      configure() {
        ${each((n) => `this.createMap(Row${n}, Dto${n}).forMember('note', (m) => m.mapFrom('name'));`)}
      }
    }`,
  );
}

export function check(): Findings {
  // Within the checkout, the project finds this package by its own name, and the others in node_modules.
  mkdirSync('build', { recursive: true });
  const folder = mkdtempSync(resolve('build/check-'));
  const samples = COMMANDS.map((): number[] => []);
  try {
    for (let round = 0; round < ROUNDS; round++) {
      writeProject(folder);
      COMMANDS.forEach(([name, args, expected], index) => {
        const start = performance.now();
        const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
        samples[index]?.push((performance.now() - start) / 1000);
        if (!expected.test(stdout + stderr)) throw new Error(`${name} printed: ${(stdout + stderr).slice(-2000)}`);
      });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const figures = samples.map(figureOf);
  const rows = COMMANDS.map(([name], index) => {
    const figure = figures[index] as Figure;
    return [name, withSpread(figure), ratio(figure, figures[0] as Figure)];
  });
  return { markdown: table([[`${DTOS} DTOs`, 'Seconds', 'Against `tsc`'], ...rows]) };
}
