import assert from "node:assert/strict";
import { Builder } from "buildwright";
import { newDb } from "pg-mem";
import {
  type CreationOptional,
  DataTypes,
  type HasManyGetAssociationsMixin,
  type InferAttributes,
  type InferCreationAttributes,
  Model,
  type NonAttribute,
  Sequelize,
} from "sequelize";

@Builder({ declared: true, toBuilder: true })
class Team extends Model<InferAttributes<Team>, InferCreationAttributes<Team>> {
  @Builder.Optional declare id: CreationOptional<number>;
  declare name: string;
  declare motto: string | null;
  @Builder.Optional declare size: CreationOptional<number>;
  @Builder.Ignore declare players?: NonAttribute<Player[]>;
  @Builder.Ignore declare getPlayers: HasManyGetAssociationsMixin<Player>;
}

@Builder({ include: ["nickname", "teamId"] })
class Player extends Model {
  @Builder.Ignore declare id: number;
  declare nickname: string;
  declare teamId: number;
}

const dialectModule = newDb().adapters.createPg();
const sequelize = new Sequelize({ dialect: "postgres", dialectModule, logging: false });
Team.init(
  {
    id: { type: DataTypes.INTEGER, primaryKey: true, autoIncrement: true },
    name: {
      type: DataTypes.STRING,
      set(value: string) {
        this.setDataValue("name", value.trim());
      },
    },
    motto: DataTypes.STRING,
    size: { type: DataTypes.INTEGER, defaultValue: 11 },
  },
  { sequelize, timestamps: false },
);
Player.init({ nickname: DataTypes.STRING }, { sequelize, timestamps: false });
Team.hasMany(Player, { foreignKey: "teamId" });
await sequelize.sync();

const built = Team.builder().name(" Reds ").motto(null).build();
assert.deepEqual(built.toJSON(), Team.build({ name: " Reds ", motto: null }).toJSON());
const team = await built.save();
await Player.builder().nickname("Keeper").teamId(team.id).build().save();
assert.deepEqual(
  (await team.getPlayers()).map(({ nickname }) => nickname),
  ["Keeper"],
);

const loaded = (await Team.findByPk(team.id))!;
const copy = loaded.toBuilder().size(5).build();
assert.deepEqual(copy.toJSON(), { id: team.id, name: "Reds", motto: null, size: 5 });
assert.equal(loaded.size, 11);
// To Sequelize a copy is a new record. It has the id, so that saving it is refused.
await assert.rejects(copy.save(), { name: "SequelizeUniqueConstraintError" });
assert.equal(await Team.count(), 1);
await sequelize.close();

// @ts-expect-error the name is required
assert.throws(() => Team.builder().motto(null).build());
