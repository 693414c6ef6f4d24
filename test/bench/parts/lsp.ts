import { LanguageServer, STOCK } from "../../support/language-server";
import { TS7 } from "../../support/project";
import { applicationTwins } from "../support/builds";
import { editRows, firstAnswerRow, HEADING } from "../support/completion";
import { counted, type Part } from "../support/tables";

export const benchLsp: Part = async (scaled) => {
  const { annotated, expanded } = applicationTwins(TS7);
  const starters = {
    ours: () => LanguageServer.start(annotated),
    stock: () => LanguageServer.start(expanded, STOCK),
  };
  const starts = scaled(5);
  const edits = scaled(50);
  return [
    {
      name: "lsp",
      title: "Completion through buildwright lsp, beside tsc --lsp",
      heading: HEADING,
      rows: [await firstAnswerRow(starters, starts), ...(await editRows(starters, edits))],
      sampling: `Medians of ${counted(starts, "start")} and of ${counted(edits, "edit")}`,
    },
  ];
};
