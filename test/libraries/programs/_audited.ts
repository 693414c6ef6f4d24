import { CreateDateColumn, PrimaryGeneratedColumn } from "typeorm";

export abstract class Audited {
  @PrimaryGeneratedColumn() id!: number;
  @CreateDateColumn() createdAt!: Date;
}
