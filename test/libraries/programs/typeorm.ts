import assert from "node:assert/strict";
import { Builder, Singular } from "buildwright";
import {
  BaseEntity,
  BeforeInsert,
  Column,
  DataSource,
  Entity,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
  type Relation,
  VersionColumn,
} from "typeorm";
import { Audited } from "./_audited.js";

@Builder
class Address {
  @Column() city!: string;
}

@Entity()
@Builder({ toBuilder: true })
class Shop extends Audited {
  @Column() name!: string;
  @Column({ type: "text", nullable: true }) motto?: string | null;
  @Column(() => Address) @Builder.Nested address!: Address;
  @Column() @Builder.Ignore slug!: string;
  @OneToMany(() => Item, (item) => item.shop, { cascade: true }) @Singular items?: Item[];

  @BeforeInsert()
  makeSlug() {
    this.slug = this.name.toLowerCase();
  }
}

// TypeORM calls the constructor without arguments when it loads a row.
@Entity()
@Builder({ toBuilder: true })
class Item extends BaseEntity {
  @PrimaryGeneratedColumn("uuid") @Builder.Optional id!: string;
  @Column() label!: string;
  @Column({ default: 1 }) @Builder.Optional count!: number;
  @VersionColumn() @Builder.Optional version!: number;
  @ManyToOne(() => Shop, (shop) => shop.items) shop?: Relation<Shop>;

  constructor(values?: Partial<Item>) {
    super();
    Object.assign(this, values);
  }
}

const entities = [Shop, Item];
const source = await new DataSource({ type: "sqljs", entities, synchronize: true }).initialize();
const shops = source.getRepository(Shop);

const shop = await shops.save(
  Shop.builder()
    .name("Corner")
    .address((address) => address.city("Oslo"))
    .item(Item.builder().label("Tea").build())
    .build(),
);
assert.equal(await Item.count(), 1);
await shops.save(shop.toBuilder().motto("Open late").build());
assert.deepEqual([await shops.count(), await Item.count()], [1, 1]);

const loaded = await shops.findOneByOrFail({ id: shop.id });
assert.deepEqual([loaded.motto, loaded.slug, loaded.address.city], ["Open late", "corner", "Oslo"]);
assert.deepEqual(loaded.toBuilder().build().createdAt, loaded.createdAt);

// A relation that was not loaded stays so. As an empty array it would cut the items loose.
await shops.save(loaded.toBuilder().motto(null).build());
assert.equal(await Item.countBy({ shop: { id: shop.id } }), 1);
assert.equal((await shops.findOneByOrFail({ id: shop.id })).motto, null);

const item = await Item.findOneByOrFail({ label: "Tea" });
assert.deepEqual(item.toBuilder().build(), item);
const changed = await item.toBuilder().count(5).build().save();
assert.deepEqual([await Item.count(), changed.count, changed.version], [1, 5, item.version + 1]);
assert.equal(item.count, 1);

await item.toBuilder().id(undefined).build().save();
assert.equal(await Item.count(), 2);

// @ts-expect-error the label is required
assert.throws(() => Item.builder().build());
