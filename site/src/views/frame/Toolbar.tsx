/** Beside the title once a table is open: other data, and saving. On a narrow screen most of it folds into a menu. */
import { useEffect, useState } from "preact/hooks";
import { isEmbedded } from "../../host/links";
import { clearData, openFile, openSample } from "../../state/actions";
import { SAMPLES } from "../../state/samples";
import { useStore } from "../../state/store";
import { Menu } from "../shared/Menu";
import { FileButton } from "../shared/parts";
import { ContinueButton, usePasting } from "./choosing";
import { SaveButton, WorkNotes } from "./Saving";
import { HelpLink, PrivacyLink } from "./SiteLinks";

function SampleMenu() {
  const open = useStore(({ data }) => (data && "sample" in data ? data.sample : ""));
  const options = (areInvented: boolean) =>
    [...SAMPLES]
      .filter(([, { invented }]) => invented === areInvented)
      .map(([name, { title }]) => (
        <option key={name} value={name}>
          {title}
        </option>
      ));
  return (
    <Menu aria-label="Sample" value={open} choose={(name) => openSample(name)}>
      <option value="" disabled>
        Samples
      </option>
      <optgroup label="Invented">{options(true)}</optgroup>
      <optgroup label="From the paper">{options(false)}</optgroup>
    </Menu>
  );
}

export function Toolbar() {
  const data = useStore((state) => state.data);
  const isVisitors = useStore((state) => state.owner === "visitor");
  const [unfolded, setUnfolded] = useState(false);
  const pasting = usePasting();
  useEffect(() => setUnfolded(false), [data]);
  const folded = data && !unfolded ? "folded" : "";
  return (
    <>
      {data && (
        <button type="button" class="menu" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
          Menu
        </button>
      )}
      <div class={`data-tools ${folded}`}>
        <FileButton label="Choose a file" primary={!data} onFile={openFile} />
        {pasting.button}
        {!(isEmbedded && data) && <SampleMenu />}
        {data && (!isEmbedded || isVisitors) && (
          <button type="button" onClick={clearData}>
            Clear data
          </button>
        )}
        {!isEmbedded && <ContinueButton />}
      </div>
      {!isEmbedded && <SaveButton />}
      <p class={`asides ${folded}`}>
        <PrivacyLink>
          <span class="promise">Your data never leaves this computer</span>
          <span class="promise-in-brief">Privacy</span>
        </PrivacyLink>
        <HelpLink />
      </p>
      {pasting.box}
      <WorkNotes />
    </>
  );
}
