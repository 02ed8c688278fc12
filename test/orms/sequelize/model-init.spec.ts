import { Body, Controller, Get, Post } from '@nestjs/common';
import { AutoMap, Mapper, MapResponse } from 'nestjs-profile-mapper';
import { findOptionsFor, sequelize } from 'nestjs-profile-mapper/sequelize';
import { DataTypes, Model, Sequelize, type CreationOptional, type InferAttributes } from 'sequelize';
import type { InferCreationAttributes, NonAttribute } from 'sequelize';
import { serve } from '../../nest/serve.js';
import { newDatabase } from '../database.js';

class Team extends Model {
  declare code: string;
}
class Player extends Model<InferAttributes<Player>, InferCreationAttributes<Player>> {
  declare name: string;
  declare score: CreationOptional<string>;
  declare Team?: NonAttribute<Team>;
}

class NewPlayerDto {
  @AutoMap() name!: string;
  @AutoMap() team!: string;
}
class PlayerDto {
  @AutoMap() name!: string;
  @AutoMap() score!: number;
  @AutoMap() team!: string;
}

@Controller()
class PlayersController {
  constructor(private readonly mapper: Mapper) {}

  @Get()
  @MapResponse(Player, PlayerDto)
  list() {
    return Player.findAll(findOptionsFor(this.mapper, Player, PlayerDto));
  }

  @Post()
  async create(@Body() body: NewPlayerDto) {
    await Player.create(this.mapper.map(body, NewPlayerDto, Player));
  }
}

it('serves the models of Model.init, with an association that has no alias and refers to a code', async () => {
  const connection = new Sequelize(await newDatabase(), { logging: false });
  try {
    Team.init({ code: { type: DataTypes.TEXT, unique: true } }, { sequelize: connection });
    const score = { type: DataTypes.BIGINT, allowNull: false, defaultValue: 7 };
    Player.init({ name: DataTypes.TEXT, score }, { sequelize: connection, version: true, paranoid: true });
    Player.belongsTo(Team, { targetKey: 'code' });
    await connection.sync();
    await Team.create({ code: 'red' });

    const { http, warnings } = await serve([PlayersController], {
      options: { strategy: sequelize(), strict: true },
      maps(profile) {
        profile.createMap(Player, PlayerDto).forMember('team', (m) => m.mapFrom('Team.code'));
        profile.createMap(NewPlayerDto, Player).forMember('Team', (m) => m.mapFrom('team').link());
      },
    });
    await http.post('/').send({ name: 'Ada', team: 'red' }).expect(201);
    await http.get('/').expect(200, [{ name: 'Ada', score: 7, team: 'red' }]);
    expect(warnings).toEqual([]);
  } finally {
    await connection.close();
  }
});
