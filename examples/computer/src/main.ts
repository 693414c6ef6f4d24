import { Builder, Singular } from "buildwright";

@Builder
class Partition {
  readonly mount!: string;
  @Builder.Check((size) => size > 0, "must be positive") readonly gigabytes!: number;
  readonly fileSystem: "ext4" | "btrfs" = "ext4";
}

@Builder
class Drive {
  readonly gigabytes!: number;
  @Singular @Builder.Nested readonly partitions!: readonly Partition[];

  @Builder.Validate
  fits(): void {
    if (this.partitions.reduce((sum, { gigabytes }) => sum + gigabytes, 0) > this.gigabytes)
      throw new Error("the partitions exceed the drive");
  }
}

@Builder({ freeze: true })
class Computer {
  readonly name!: string;
  @Singular({ required: true }) @Builder.Nested readonly drives!: readonly Drive[];
}

const computer = Computer.builder()
  .name("workstation")
  .drive((drive) =>
    drive
      .gigabytes(1000)
      .partition((root) => root.mount("/").gigabytes(200))
      .partition((home) => home.mount("/home").gigabytes(800).fileSystem("btrfs")),
  )
  .drive((drive) => drive.gigabytes(4000))
  .build();
console.log(
  computer.drives
    .map(
      (drive) =>
        `${drive.gigabytes} GB: ${drive.partitions.map(({ mount }) => mount).join(" ") || "blank"}`,
    )
    .join("\n"),
);

const faulty = Computer.builder()
  .name("faulty")
  .drive((drive) => drive.gigabytes(100).partition((root) => root.mount("/").gigabytes(200)))
  .drive((drive) => drive.gigabytes(100).partition((swap) => swap.mount("swap").gigabytes(0)))
  .$tryBuild();
console.log(faulty.ok ? "built" : faulty.error.message);
