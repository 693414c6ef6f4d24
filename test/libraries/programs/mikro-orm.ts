import assert from "node:assert/strict";
import {
  Collection,
  Entity,
  ManyToOne,
  MikroORM,
  OneToMany,
  type Opt,
  OptionalProps,
  PrimaryKey,
  Property,
  type Rel,
} from "@mikro-orm/libsql";
import { Builder } from "buildwright";

@Entity({ abstract: true })
abstract class Stored {
  @PrimaryKey() id!: number;
}

@Entity()
@Builder({ toBuilder: true })
class Label extends Stored {
  [OptionalProps]?: "country";
  @Property() name: string;
  @Property() country: string = "NO";
  @OneToMany(() => Album, (album) => album.label)
  @Builder.Ignore
  albums = new Collection<Album>(this);

  constructor(name: string) {
    super();
    this.name = name;
  }
}

@Entity()
@Builder({ toBuilder: true })
class Album extends Stored {
  @Property() title!: string;
  @Property({ type: "datetime" }) addedAt: Date & Opt = new Date();
  @ManyToOne(() => Label) label!: Rel<Label>;
}

const orm = await MikroORM.init({ entities: [Stored, Label, Album], dbName: ":memory:" });
await orm.schema.createSchema();

const label = Label.builder().name("North").build();
const album = Album.builder().title("First").label(label).build();
// The relation's accessor tells the other side, unless a defined field hides it, as after `new`.
const other = new Label("Other");
const assigned = Object.assign(new Album(), { label: other });
assert.equal(label.albums.contains(album), other.albums.contains(assigned));
await orm.em.fork().persist(album).flush();

// A loaded entity is made without its constructor.
const loaded = await orm.em.fork().findOneOrFail(Album, album.id);
const copy = loaded.toBuilder().title("Second").build();
assert.deepEqual([copy.id, copy.addedAt, copy.label.id], [album.id, album.addedAt, label.id]);
assert.equal(loaded.title, "First");
await orm.em.fork().upsert(copy);
const albums = await orm.em.fork().findAll(Album);
assert.deepEqual(
  albums.map(({ title }) => title),
  ["Second"],
);

const renamed = label.toBuilder().name("South").build();
assert.deepEqual([renamed.id, renamed.country], [label.id, "NO"]);
assert.equal(renamed.albums.owner, renamed);
await orm.close();
