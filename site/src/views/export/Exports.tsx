/** Files to save, and links and embedding for teachers. */
import { isOneFile } from "../../engine/assets";
import type { Result } from "../../engine/result";
import { useStore } from "../../state/store";
import { Share } from "../frame/Share";
import { Copy } from "./Copy";
import { FigureExport } from "./FigureExport";
import { Methods } from "./Methods";
import { SaveButton } from "./SaveButton";

interface Offer {
  title: string;
  about?: string;
  /** Each button's label, by the export's name. */
  files: Record<string, string>;
  needs?: "rows" | "paper";
}

const OFFERS: Offer[] = [
  {
    title: "Table for a paper",
    about: "Columns, loadings, reliabilities, and correlations between the scales.",
    files: { "scales.html": "HTML" },
  },
  { title: "Report", about: "All the results, to print or send.", files: { "report.html": "HTML report" } },
  {
    title: "Rows of data",
    about: "Scale scores come in the order of your file, beside its identifier. Guard these like the original file.",
    files: {
      "scales.rows-of-data.csv": "Scale scores",
      "model.rows-of-data.csv": "Table for a model",
    },
    needs: "rows",
  },
  {
    title: "Scale syntax",
    about: "Lines that compute the scale scores from your file.",
    files: { "scales.sps": "SPSS", "scales.R": "R" },
    needs: "rows",
  },
  {
    title: "All tables",
    files: { "tables.xlsx": "Workbook", "tables.zip": "CSV", "tables.tex": "LaTeX", "result.json": "JSON" },
  },
  { title: "Factor chart", files: { "factors.svg": "SVG", "factors.png": "PNG" }, needs: "paper" },
  {
    title: "Graph files",
    about: "GraphML opens in yEd and Gephi, DOT in Graphviz.",
    files: { "graph.graphml": "GraphML", "graph.dot": "DOT" },
  },
];

function Files({ title, about, files }: Offer) {
  return (
    <div>
      <dt>{title}</dt>
      <dd>
        <div class="row">
          {Object.entries(files).map(([name, label]) => (
            <SaveButton key={name} name={name} title={title} label={label} />
          ))}
          {"scales.html" in files && (
            <Copy
              label="Copy for Word"
              file="scales.html"
              type="text/html"
              otherwise="Save the HTML, and open that in Word."
            />
          )}
        </div>
        {about && <small>{about}</small>}
      </dd>
    </div>
  );
}

export function Exports({ result }: { result: Result }) {
  const has = { rows: result.source.kind !== "correlation", paper: !result.tree };
  const unchecked = useStore((state) => state.checks.phase !== "done") && has.rows;
  return (
    <>
      <p class="muted">
        Exports hold column and class names.
        {unchecked && " The checks are not done, so a file saved now lacks what they find."}
      </p>
      <dl class="exports">
        <div>
          <dt>Figure</dt>
          <dd>
            <FigureExport result={result} />
          </dd>
        </div>
        <div>
          <dt>Methods</dt>
          <dd>
            <Methods />
          </dd>
        </div>
        {OFFERS.filter(({ needs }) => !needs || has[needs]).map((offer) => (
          <Files key={offer.title} {...offer} />
        ))}
        {!isOneFile && (
          <div>
            <Share />
          </div>
        )}
      </dl>
    </>
  );
}
