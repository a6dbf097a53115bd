/** The empty page: what attrclust does, the ways to begin, and a real result. */
import type { Settings } from "../../engine/result";
import { counted } from "../../format";
import { openFile, openSample } from "../../state/actions";
import { SAMPLES } from "../../state/samples";
import { Drawn } from "../shared/Drawn";
import { FileButton } from "../shared/parts";
import { ContinueButton, usePasting } from "./choosing";
import { WorkNotes } from "./Saving";
import { PrivacyLink } from "./SiteLinks";
import { Status } from "./Status";

/** What the engine found when the site was built; py_src/sitebuild/preview_result.py writes it. */
interface PreviewResult {
  sample: string;
  settings: Settings;
  clusters: number;
  svg: string;
}

function Preview() {
  const preview: PreviewResult = JSON.parse(document.getElementById("preview")?.textContent ?? "");
  return (
    <figure class="example">
      <Drawn svg={preview.svg} />
      <figcaption>
        An invented questionnaire, in which attrclust finds {counted(preview.clusters, "cluster")}. Each block is a set
        of questions that people answer alike.{" "}
        <button type="button" class="link" onClick={() => openSample(preview.sample, preview.settings)}>
          Open this example
        </button>
      </figcaption>
    </figure>
  );
}

function Samples() {
  const samples = [...SAMPLES];
  return (
    <div class="samples">
      <p>No table at hand? Try an invented one.</p>
      {samples
        .filter(([, { invented }]) => invented)
        .map(([name, { title, about }]) => (
          <button key={name} type="button" onClick={() => openSample(name)}>
            <span>{title}</span> <small>{about}</small>
          </button>
        ))}
      <p class="of-paper">
        The examples of Gniazdowski's paper, by its method:{" "}
        {samples
          .filter(([, { invented }]) => !invented)
          .map(([name, { title, about }]) => (
            <button key={name} type="button" class="link" title={about} onClick={() => openSample(name)}>
              {title}
            </button>
          ))}
      </p>
    </div>
  );
}

export function Welcome() {
  const pasting = usePasting();
  return (
    <div class="welcome">
      <div>
        <div class="pitch">
          <h2>Find the columns of your table that belong together</h2>
          <p>
            Measurements, ratings and categories alike. You get the clusters in one picture, how far to rely on each,
            and then scale scores or a table for a model.
          </p>
        </div>
        <section class="drop" aria-label="Choose data">
          <div class="row">
            <FileButton label="Choose a file" primary onFile={openFile} />
            {pasting.button}
            <ContinueButton />
          </div>
          <WorkNotes />
          {pasting.box}
          <p class="muted">Or drop it here: CSV, Excel, SPSS, Stata, SAS, R, a survey export, or a zip of one.</p>
          <p>
            <strong>Your data never leaves this computer.</strong> <PrivacyLink>How to check that</PrivacyLink>
          </p>
        </section>
        <div class="notranslate" translate={false}>
          <Status />
        </div>
      </div>
      <Samples />
      <Preview />
    </div>
  );
}
