import 'reflect-metadata';
import * as graphql from '@nestjs/graphql';
import * as mappedTypes from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Exclude, Expose, Type } from 'class-transformer';
import { Allow, IsArray, IsOptional, IsString, ValidateNested } from 'class-validator';
import * as core from 'nestjs-profile-mapper/core';
import { createZodDto } from 'nestjs-zod';
import { Column, Entity, ManyToMany, ManyToOne } from 'typeorm';
import { z } from 'zod';
import { watched } from '../hazards/support.js';
import { runAs } from '../model/support.js';
import { forAll, type Dice } from './dice.js';
import { generateDto, type Dto } from './secret-dtos.js';
import { dataCode, generateLevels, nameAt, secretAt, sourceCode } from './secret-sources.js';

const { AutoMap, Hide, Ignore, defineModel, nullable, optional } = core;
const { ApiProperty, ApiPropertyOptional } = swagger;
const { Field, ObjectType } = graphql;

/** What a generated program may name. */
const SCOPE = {
  ...{ AutoMap, Hide, Ignore, defineModel, nullable, optional },
  ...{ swagger, ApiProperty, ApiPropertyOptional, mappedTypes, graphql, Field, ObjectType, createZodDto, z },
  ...{ Exclude, Expose, Type, Allow, IsArray, IsOptional, IsString, ValidateNested },
  ...{ Column, Entity, ManyToMany, ManyToOne },
};

/** A program as its user would write it, so that the compiler records and erases what it does in an app. */
function generateProgram(dice: Dice) {
  const levels = generateLevels(dice);
  const dtos: Dto[] = [];
  const declarations = levels.toReversed().flatMap((level) => {
    const dto = (dtos[level.depth] = generateDto(dice, level, dtos[level.depth + 1]));
    return [sourceCode(dice, level, levels[level.depth + 1]), dto.code];
  });
  const maps = levels.flatMap(({ depth, kind, child }) => {
    const canMap = kind !== 'plain' && dtos[depth]?.kind !== 'interface';
    if (!canMap || !(depth === 0 || child?.byFunction || dice.chance(30))) return [];
    const rule = child?.byFunction ? ".forMember('child', (m) => m.mapFrom((source) => source.child))" : '';
    return `mapper.createMap(Source${depth}, Dto${depth})${rule};`;
  });
  const target = dice.pick(['ES2022', 'ES2021'] as const);
  const code = `// ${target}\n${declarations.join('\n')}
    export function send(mapper) {
      ${maps.join('\n')}
      mapper.validate();
      return mapper.map(${dataCode(levels)}, Source0, Dto0, { version: 1 });
    }`;

  const isFree = (depth: number) => dtos.slice(0, depth).some((dto) => dto.isFree);
  const mayLeave = levels.filter(({ depth, guard }) => isFree(depth) || (dtos[depth]?.declaresSecret && !guard));
  return {
    code,
    send: runAs(target, code, SCOPE).send as (mapper: core.Mapper) => unknown,
    names: target === 'ES2021' && dtos.some((dto) => dto.hasBareField) ? [] : levels.map(({ depth }) => nameAt(depth)),
    withheld: levels.filter((level) => !mayLeave.includes(level)).map(({ depth }) => secretAt(depth)),
  };
}

/** What a client would receive, or `undefined` where the mapper refuses. */
function run(send: (mapper: core.Mapper) => unknown, options: core.MapperOptions) {
  const { mapper, warnings } = watched(options);
  try {
    return { sent: JSON.stringify(send(mapper)), warnings };
  } catch (error) {
    if (!(error instanceof core.MappingError || error instanceof core.MapperConfigError)) throw error;
    expect(error.message).not.toContain('sesame');
    return { sent: undefined, warnings };
  }
}

it('under strict, a secret leaves only through a member that declares it or is Object on purpose', async () => {
  const counts = { cut: 0, declared: 0, refused: 0, leakedWithoutStrict: 0 };
  let cases = 0;
  await forAll(250, (dice) => {
    const { code, send, names, withheld } = generateProgram(dice);
    const leaked = (sent = '') => withheld.filter((secret) => sent.includes(secret));
    const { sent } = run(send, { strict: true, compile: true });
    const lenient = run(send, { compile: dice.chance(50) });
    try {
      expect(leaked(sent)).toEqual([]);
      expect(run(send, { strict: true, compile: false }).sent).toBe(sent);
      // Nor is anything lost without a word.
      expect(names.filter((name) => sent?.includes(name) === false)).toEqual([]);
      // strict refuses just what is otherwise warned of, and changes no result.
      expect(sent).toBe(lenient.warnings.length > 0 ? undefined : lenient.sent);
    } catch (error) {
      throw new Error(`This program sent ${sent}:\n${code}`, { cause: error });
    }
    cases++;
    counts[sent === undefined ? 'refused' : sent.includes('sesame') ? 'declared' : 'cut']++;
    if (leaked(lenient.sent).length > 0) counts.leakedWithoutStrict++;
  });

  // So that it cannot hold merely because every map is refused, or because no case could leak.
  expect(Math.min(counts.cut, counts.declared, counts.refused)).toBeGreaterThan(cases / 10);
  expect(counts.leakedWithoutStrict).toBeGreaterThan(cases / 50);
});
