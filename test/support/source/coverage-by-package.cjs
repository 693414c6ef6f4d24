const { relative, sep } = require("node:path");

const MEASURES = ["lines", "branches", "functions"];

/** A reporter for Istanbul, which Jest measures with. It prints a row for each package. */
module.exports = class CoverageByPackage {
  execute(context) {
    const totals = new Map();
    const onDetail = (node) => {
      const file = node.getFileCoverage();
      const [, name] = relative(process.cwd(), file.path).split(sep);
      const summary = file.toSummary();
      totals.set(name, totals.get(name)?.merge(summary) ?? summary);
    };
    context.getTree("flat").visit({ onDetail }, context);

    const shown = ({ pct, covered, total }) => `${pct.toFixed(1)}% (${covered}/${total})`;
    const rows = [...totals].map(([name, summary]) => [
      name,
      ...MEASURES.map((measure) => shown(summary[measure])),
    ]);
    for (const row of [["package", ...MEASURES], ...rows]) {
      console.log(
        row
          .map((cell) => cell.padEnd(22))
          .join("")
          .trimEnd(),
      );
    }
    console.log(`Line by line: ${relative(process.cwd(), context.dir)}/index.html`);
  }
};
