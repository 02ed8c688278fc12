import * as realClasses from '@automapper/classes';
import * as realCore from '@automapper/core';
import * as ours from 'nestjs-profile-mapper/automapper';
import { BelongsTo, Column, ForeignKey, Model, Sequelize, Table } from 'sequelize-typescript';
import { newDatabase } from '../database.js';

const { AutoMap } = realClasses;

@Table
class Team extends Model {
  @AutoMap() @Column declare name: string;
  @Column declare secret: string;
}
@Table
class Player extends Model {
  @AutoMap() @Column declare name: string;
  @AutoMap() @Column({ defaultValue: 7 }) declare score: number;
  @ForeignKey(() => Team) @Column declare teamId: number;
  @AutoMap(() => Team) @BelongsTo(() => Team) declare team: Team;
}
class TeamDto {
  @AutoMap() name!: string;
}
class PlayerDto {
  @AutoMap() name!: string;
  @AutoMap(() => TeamDto) team!: TeamDto;
  @AutoMap() teamName!: string;
  seen!: boolean;
}
class NewPlayer {
  @AutoMap() name!: string;
}

/** @automapper/sequelize 8.8 asks for an older core. This gives the core that is installed the same two options. */
const realStrategy = (options = {}) =>
  realClasses.classes({
    destinationConstructor: (_source, type: any) => ('sequelize' in type ? type.build() : new type()),
    preMap: (source: any) => (source.get ? source.get() : source),
    ...options,
  });

let connection: Sequelize;
beforeAll(async () => {
  connection = new Sequelize(await newDatabase(), { models: [Team, Player], logging: false });
  await connection.sync();
  await Player.create({ name: 'Ada', team: { name: 'Reds', secret: 'x' } }, { include: [Team] });
});
afterAll(() => connection.close());

describe.each([
  ['the real core', realCore as unknown as typeof ours, realStrategy as unknown as typeof ours.sequelize],
  ['/automapper', ours, ours.sequelize],
])('sequelize() on %s', (_, api, strategy) => {
  function newMapper(options?: ours.MappingStrategyInitializerOptions) {
    const namingConventions = new api.CamelCaseNamingConvention();
    const mapper = api.createMapper({ strategyInitializer: strategy(options), namingConventions });
    const seen = api.mapFrom<Player, PlayerDto, boolean>((source) => source instanceof Model);
    api.createMap(mapper, Team, TeamDto);
    api.createMap(
      mapper,
      Player,
      PlayerDto,
      api.forMember((dto) => dto.seen, seen),
    );
    api.createMap(
      mapper,
      NewPlayer,
      Player,
      api.forMember((player) => player.score, api.fromValue(3)),
      api.forMember((player) => player.team, api.ignore()),
    );
    return mapper;
  }
  const load = () => Player.findByPk(1, { include: [Team], rejectOnEmpty: true });
  const ada = { name: 'Ada', team: { name: 'Reds' }, teamName: 'Reds', seen: false };

  it("maps a record's values", async () => {
    expect(newMapper().map(await load(), Player, PlayerDto)).toEqual(ada);
    expect(newMapper().mapArray([await load()], Player, PlayerDto)).toEqual([ada]);
  });

  it('takes a preMap in place of its own', async () => {
    expect(newMapper({ preMap: (source) => source }).map(await load(), Player, PlayerDto)).toEqual({
      ...ada,
      seen: true,
    });
  });

  it('builds a record that can be saved, and updates one', async () => {
    const player = await newMapper().map({ name: 'Bo' }, NewPlayer, Player).save();
    expect(await Player.findByPk(player.id)).toMatchObject({ name: 'Bo', score: 3 });
    newMapper().mutate({ name: 'Cy' }, player, NewPlayer, Player);
    await player.save();
    expect(await Player.findByPk(player.id)).toMatchObject({ name: 'Cy' });
  });
});
