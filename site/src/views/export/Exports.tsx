/** What each job needs, the figure and the methods, embedding for teachers, and then the files for programs. */
import { isOneFile } from "../../engine/assets";
import type { Result } from "../../engine/result";
import { useStore } from "../../state/store";
import { Share } from "../frame/Share";
import { Fold } from "../shared/parts";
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

const FOR_PROGRAMS: Offer[] = [
  {
    title: "Scale syntax",
    about: "Lines that compute the scale scores from your file.",
    files: { "scales.sps": "SPSS", "scales.R": "R" },
    needs: "rows",
  },
  { title: "Table of the scales", files: { "scales.html": "HTML" } },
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
        </div>
        {about && <small>{about}</small>}
      </dd>
    </div>
  );
}

function Jobs({ hasRows }: { hasRows: boolean }) {
  return (
    <div class="jobs">
      <section>
        <h3>Scales for a paper</h3>
        <p>{hasRows ? "Each row's scores, and a" : "A"} table of loadings and reliabilities.</p>
        <div class="row">
          {hasRows && <SaveButton name="scales.rows-of-data.csv" title="Rows of data" label="Scale scores" />}
          <Copy
            label="Copy for Word"
            file="scales.html"
            type="text/html"
            otherwise="Save the table under “Files for other programs”, and open that in Word."
          />
        </div>
      </section>
      {hasRows && (
        <section>
          <h3>A table for my model</h3>
          <p>Your rows, with fewer predictors. The Answer tab sets which.</p>
          <SaveButton name="model.rows-of-data.csv" title="Rows of data" label="Table for a model" />
        </section>
      )}
      <section>
        <h3>A report</h3>
        <p>All the results in one file, to print or send.</p>
        <SaveButton name="report.html" title="Report" label="HTML report" />
      </section>
    </div>
  );
}

export function Exports({ result }: { result: Result }) {
  const has = { rows: result.source.kind !== "correlation", paper: !result.tree };
  const unchecked = useStore((state) => state.checks.phase !== "done") && has.rows;
  return (
    <>
      <Jobs hasRows={has.rows} />
      <p class="note about-exports">
        Exports hold column and class names.
        {has.rows && " Scores and the table for a model hold your rows: guard them like the original file."}
        {/* It keeps its room, or the buttons below would move away under a click when the checks end. */}
        <strong style={{ visibility: unchecked ? "visible" : "hidden" }}>
          {" "}
          The checks are not done, so a file saved now lacks what they find.
        </strong>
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
        {!isOneFile && (
          <div>
            <Share />
          </div>
        )}
      </dl>
      <div class="folds">
        <Fold title="Files for other programs">
          <dl class="exports">
            {FOR_PROGRAMS.filter(({ needs }) => !needs || has[needs]).map((offer) => (
              <Files key={offer.title} {...offer} />
            ))}
          </dl>
        </Fold>
      </div>
    </>
  );
}
