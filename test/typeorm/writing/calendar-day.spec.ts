/** @jest-environment ./test/time-zone.environment.js */
import { defineModel } from 'nestjs-profile-mapper/core';
import { projectOne } from 'nestjs-profile-mapper/typeorm';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { inTimeZones } from '../../time-zone.js';
import { useDatabase } from '../projection/database.js';

class Visa {
  @Column('date', { nullable: true }) until!: Date;
}
@Entity('person')
class Person {
  @PrimaryGeneratedColumn() id!: number;
  @Column('date') born!: Date;
  @Column('date') joined!: string;
  @Column(() => Visa) visa!: Visa;
}

const DAY = '1990-05-17';
const { dataSource, newMapper } = useDatabase([Person]);
const daysOf = (type: any) =>
  defineModel('Days', { born: type, joined: type, visa: defineModel('Visa', { until: type }) });
const all = (day: unknown): any => ({ born: day, joined: day, visa: { until: day } });

inTimeZones(() => {
  it.each([
    ['text', String, () => DAY],
    ['text for midnight in UTC', String, () => `${DAY}T00:00:00.000Z`],
    ["text for the client's midnight", String, () => `${DAY}T00:00:00+09:00`],
    ['the Date that @Type makes of text', Date, () => new Date(DAY)],
    ['a Date at local midnight', Date, () => new Date(1990, 4, 17)],
  ])('a calendar day is stored as that day, from %s', async (_form, type, day) => {
    const [mapper, Request] = [newMapper({ strict: true }), daysOf(type)];
    mapper.createMap(Request, Person);
    const { id } = await dataSource.manager.save(mapper.map(all(day()), Request, Person));
    const texts = ['born', 'joined', 'visa_until'].map((column) => `CAST(${column} AS CHAR(10)) AS ${column}`);
    expect(await dataSource.query(`SELECT ${texts.join()} FROM person WHERE id = ${id}`)).toEqual([
      { born: DAY, joined: DAY, visa_until: DAY },
    ]);
  });

  it.each([
    [String, DAY],
    [Date, new Date(DAY)],
  ])('a calendar day is read as that day, into %p', async (type, expected) => {
    const [mapper, Dto, people] = [newMapper({ strict: true }), daysOf(type), dataSource.getRepository(Person)];
    mapper.createMap(Person, Dto);
    const saved = await people.save(Object.assign(new Person(), all(new Date(1990, 4, 17))));
    const where = { id: saved.id };
    expect(mapper.map(saved, Person, Dto)).toEqual(all(expected));
    expect(mapper.map(await people.findOneByOrFail(where), Person, Dto)).toEqual(all(expected));
    expect(await projectOne(mapper, people, Dto, { where })).toEqual(all(expected));
  });
});
