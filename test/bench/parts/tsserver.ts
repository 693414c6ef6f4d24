import { TsServer } from "../../support/tsserver";
import { applicationTwins } from "../support/builds";
import { editRows, HEADING } from "../support/completion";
import { counted, type Part } from "../support/tables";
import { PEERS } from "../support/toolchains";

export const benchTsserver: Part = async (scaled) => {
  const { annotated, expanded } = applicationTwins(PEERS);
  const starters = {
    ours: () => new TsServer(annotated),
    stock: () => new TsServer(expanded),
  };
  const edits = scaled(50);
  return [
    {
      name: "tsserver",
      title: "Completion in tsserver",
      heading: HEADING,
      rows: await editRows(starters, edits),
      sampling: `Medians of ${counted(edits, "edit")}`,
    },
  ];
};
