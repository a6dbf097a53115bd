/** The paper's citation, the site's other files, and whether the page will work offline. */
import { build, isOneFile } from "../../engine/assets";
import { isEmbedded, linkTo } from "../../host/links";
import { useStore } from "../../state/store";
import { SiteLink } from "./SiteLinks";

const OFFLINE = {
  none: "",
  saving: "Saving for offline use…",
  ready: "Ready to work offline",
  updated: "A new version is ready: reload to use it",
  failed: "Not saved for offline use",
};

function FrameFooter() {
  const link = useStore((state) => linkTo(state, false));
  // A link holds a sample, and no other table.
  const isSample = useStore((state) => state.owner === "sample");
  return (
    <footer>
      <a href={link} target="_blank" rel="noreferrer">
        {isSample ? "Open in attrclust" : "Made with attrclust"}
      </a>
    </footer>
  );
}

export function Footer() {
  const offline = useStore((state) => state.offline);
  if (isEmbedded) return <FrameFooter />;
  return (
    <footer>
      <div class="row">
        <span role="status" data-offline={offline}>
          {isOneFile ? "Offline copy" : OFFLINE[offline]}
        </span>
        {!isOneFile && (
          <>
            <a href={build.oneFile} download>
              Download the app as one offline file
            </a>
            <a href={build.wheel} download>
              Python package
            </a>
          </>
        )}
        <SiteLink path="lesson.html">Example lesson</SiteLink>
        <SiteLink path="licences.txt" anchor="licences">
          Licences
        </SiteLink>
      </div>
      <p>
        The paper: Z. Gniazdowski, “New Approach to Clustering Random Attributes” (2024), doi:10.26348/znwwsi.31.41.
      </p>
    </footer>
  );
}
