import { Builder, Singular } from "buildwright";

@Builder
class Partition {
  readonly mount!: string;
  @Builder.Check((size) => size > 0, "must be positive") readonly gigabytes!: number;
  readonly fileSystem: "ext4" | "btrfs" = "ext4";
}

@Builder
class Drive {
  readonly kind!: "SSD" | "HDD";
  readonly gigabytes!: number;
  @Singular @Builder.Nested readonly partitions!: readonly Partition[];

  @Builder.Validate
  fits(): void {
    if (this.partitions.reduce((sum, { gigabytes }) => sum + gigabytes, 0) > this.gigabytes) {
      throw new Error("the partitions exceed the drive");
    }
  }
}

type Layout = (drive: Drive.Builder<never>) => Drive.Builder<never>;
const blank: Layout = (drive) => drive;

@Builder({ freeze: true })
class Computer {
  readonly name!: string;
  @Singular({ required: true }) @Builder.Nested readonly drives!: readonly Drive[];

  @Builder.Method
  static ssd(computer: Computer.Builder, gigabytes: number, layOut: Layout = blank) {
    return computer.drive((drive) => layOut(drive.kind("SSD").gigabytes(gigabytes)));
  }

  @Builder.Method
  static hdd(computer: Computer.Builder, gigabytes: number, layOut: Layout = blank) {
    return computer.drive((drive) => layOut(drive.kind("HDD").gigabytes(gigabytes)));
  }
}

const computer = Computer.builder()
  .name("workstation")
  .ssd(1000, (drive) =>
    drive
      .partition((root) => root.mount("/").gigabytes(200))
      .partition((home) => home.mount("/home").gigabytes(800).fileSystem("btrfs")),
  )
  .hdd(4000)
  .build();
console.log(
  computer.drives
    .map(
      (drive) =>
        `${drive.gigabytes} GB ${drive.kind}: ${drive.partitions.map(({ mount }) => mount).join(" ") || "blank"}`,
    )
    .join("\n"),
);

const faulty = Computer.builder()
  .name("faulty")
  .ssd(100, (drive) => drive.partition((root) => root.mount("/").gigabytes(200)))
  .ssd(100, (drive) => drive.partition((swap) => swap.mount("swap").gigabytes(0)))
  .$tryBuild();
console.log(faulty.ok ? "built" : faulty.error.message);
