import { applicationTwins, buildApplication, warmUpTsPatch } from "../support/builds";
import { alternate, assertSameResults, medians } from "../support/sampling";
import { counted, type Part, ratio, type Row, whole } from "../support/tables";
import { PEERS } from "../support/toolchains";

export const benchCompile6: Part = async (scaled) => {
  const { annotated, expanded } = applicationTwins(PEERS);
  warmUpTsPatch(PEERS);

  const rounds = scaled(2);
  const samples = await alternate(rounds, {
    stock: () => buildApplication(expanded, ["tsc"]),
    patched: () => buildApplication(annotated, ["tspc"]),
    patchAlone: () => buildApplication(expanded, ["tspc"]),
    command: () => buildApplication(annotated, ["buildwright", "tsc"]),
  });
  assertSameResults(samples);

  const seconds = medians(samples, "seconds");
  const mebibytes = medians(samples, "mebibytes");
  const row = (label: string, name: string): Row => [
    label,
    seconds[name].toFixed(2),
    ratio(seconds[name], seconds.stock),
    whole(mebibytes[name]),
    ratio(mebibytes[name], mebibytes.stock),
  ];
  return [
    {
      name: "compile6",
      title: "Compiling the application with TypeScript 6",
      heading: ["Command", "Seconds", "To tsc", "Peak MiB", "To tsc"],
      rows: [
        row("tsc, expanded sources", "stock"),
        row("tspc without the plugin, expanded sources", "patchAlone"),
        row("tspc", "patched"),
        row("buildwright tsc", "command"),
      ],
      sampling: `Medians of ${counted(rounds, "run")}`,
    },
  ];
};
