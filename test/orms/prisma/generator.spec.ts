import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createMapper } from 'nestjs-profile-mapper/core';
import { dto } from '../dto.js';

const { generate } = jest.requireActual('./generate.cjs');
const schema = readFileSync(join(__dirname, 'schema.prisma'), 'utf8');
const OURS = /generator mapper \{.*?\}\s*datasource db \{.*?\}/s.exec(schema)![0];

let folder: string;
beforeEach(() => {
  mkdirSync(join(__dirname, 'generated'), { recursive: true });
  folder = mkdtempSync(join(__dirname, 'generated', 'project-'));
});
afterEach(() => rmSync(folder, { recursive: true }));

function generateFor(rest: string) {
  writeFileSync(join(folder, 'schema.prisma'), `${OURS}\n${rest}`);
  generate(join(folder, 'schema.prisma'));
}

describe("Prisma's generator", () => {
  it('works with the compiled client, and with models named after built-in types', () => {
    generateFor(`
      generator client {
        provider = "prisma-client-js"
        output   = "client"
      }
      model Date {
        day    DateTime  @unique
        prices Decimal[]
      }`);
    const { Date: Day } = jest.requireActual(join(folder, 'generated/mapper/models.ts'));
    const Dto = dto({ day: String, prices: [String] });
    const mapper = createMapper({ strict: true });
    mapper.createMap(Day, Dto);
    mapper.createMap(Dto, Day);
    const given = { day: '2020-01-01T10:00:00.000Z', prices: ['0.00000005'] };
    const row: any = mapper.map(given, Dto, Day);
    expect([row.day, String(row.prices[0])]).toEqual([new Date(given.day), '5e-8']);
    expect(mapper.map(row, Day, Dto)).toEqual(given);
  });

  it('says so if the schema generates no client', () => {
    expect(() => generateFor('model A {\nid Int @id\n}')).toThrow('the schema needs a generator "prisma-client"');
  });
});
