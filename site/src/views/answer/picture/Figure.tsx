/** The first picture, in the room that the window has, with its key, and search and zoom when it is large. */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Picture } from "../../../drawings";
import type { Result } from "../../../engine/result";
import { whole } from "../../../format";
import { isEmbedded } from "../../../host/links";
import { ruleOf, showsAnyShape, useStore } from "../../../state/store";
import { tint } from "../../shared/colours";
import { useDark, useWidth } from "../../shared/hooks";
import { PRIVATE } from "../../shared/parts";
import { isPartlyLoose } from "../firm";
import { Graph } from "./Graph";
import { AnyShape } from "./HiddenLinks";
import { layOut, MANY, READABLE } from "./sizes";
import { Tree } from "./Tree";
import { Turn } from "./Turn";

const STEP = 1.5;
// The page's head above the picture, and the key and the bar of tasks below it.
const AROUND = 312;

function Key({ result, picture }: { result: Result; picture: Picture }) {
  const rule = useStore(ruleOf);
  const turned = useStore((state) => state.turned);
  const dark = useDark();
  const anyShape = useStore(showsAnyShape);
  const stops = anyShape ? [0, 1] : [-1, 0, 1];
  const { outline } = picture;
  const lines = outline ? outline.key[turned ? "turned" : "plain"] : (picture.key?.[rule] ?? []);
  return (
    <figcaption class="note">
      {outline && (
        <span class="scale">
          {anyShape ? "Strength 0" : "Correlation −1"}
          <i style={{ background: `linear-gradient(90deg, ${stops.map((link) => `rgb(${tint(link, dark)})`)})` }} />1
        </span>
      )}
      {!anyShape && <Turn />}
      <AnyShape result={result} />
      {result.clusters.absolute.some((cluster) => isPartlyLoose(cluster, result)) && (
        <span>Solid: a firm group. Dashed: the rest of its cluster.</span>
      )}
      {lines.map((line) => (
        <span key={line}>{line}</span>
      ))}
      {outline && <span>Choose a cell, or two names, to see their data.</span>}
      {!outline && result.clusters[rule].length > 0 && <span>Choose two names to see their data.</span>}
    </figcaption>
  );
}

export function Figure({ result, picture }: { result: Result; picture: Picture }) {
  const rule = useStore(ruleOf);
  const [holder, width] = useWidth<HTMLElement>();
  const frame = useRef<HTMLElement>(null);
  const [zoom, setZoom] = useState(1);
  const [wanted, setWanted] = useState("");
  const before = useRef(zoom);
  const { outline } = picture;
  const large = (outline?.slots ?? result.clusters[rule].flatMap(({ members }) => members)).length > MANY;
  // A frame's height follows its content, so there the content must not follow the height.
  const height = isEmbedded ? 520 : Math.max(380, innerHeight - AROUND - (large ? 40 : 0));
  const layout = outline && layOut(picture, outline, width || 700, height, zoom);
  const [least, most] = layout ? [1, 30 / layout.fitting] : [0.3, 2];
  // The matrix scrolls along its diagonal, where the clusters are.
  const slope = layout && layout.size.column / layout.size.row;
  const thin = layout !== undefined && layout.size.row < READABLE / 2;
  const zoomTo = (to: number) => setZoom(Math.min(most, Math.max(least, to)));
  const matches = useMemo(() => {
    const fits = ({ name, label }: { name: string; label?: string }) =>
      wanted !== "" && `${name} ${label ?? ""}`.toLowerCase().includes(wanted);
    return new Set(result.attributes.filter(fits).map(({ name }) => name));
  }, [wanted, result.attributes]);

  useLayoutEffect(() => {
    // Keep the middle of the view where it was.
    const { scrollLeft = 0, scrollTop = 0, clientHeight = 0 } = frame.current ?? {};
    const grown = zoom / before.current;
    const top = (scrollTop + clientHeight / 2) * grown - clientHeight / 2;
    frame.current?.scrollTo(slope ? top * slope : scrollLeft * grown, top);
    before.current = zoom;
  }, [zoom]);
  useLayoutEffect(() => {
    const [view, first] = [frame.current, frame.current?.querySelector("[data-found]")];
    if (!view || !first) return;
    const top = view.scrollTop + first.getBoundingClientRect().top - view.getBoundingClientRect().top - height / 3;
    view.scrollTo(top * (slope ?? 0), top);
  }, [matches]);

  const search = (text: string) => {
    setWanted(text.trim().toLowerCase());
    if (layout && text.trim() && layout.size.row < READABLE) zoomTo(16 / layout.fitting);
  };
  return (
    <figure id="graph" ref={holder} aria-label={outline ? "The tree and the correlations" : "Cluster graph"}>
      {large && (
        <div class="row tools">
          <input
            type="search"
            aria-label="Find a column"
            placeholder="Find a column"
            {...PRIVATE}
            onInput={(event) => search(event.currentTarget.value)}
          />
          <button type="button" disabled={zoom >= most} onClick={() => zoomTo(zoom * (thin ? 2 : STEP))}>
            Zoom in
          </button>
          <button type="button" disabled={zoom <= least} onClick={() => zoomTo(zoom / STEP)}>
            Zoom out
          </button>
          <button type="button" disabled={zoom === 1} onClick={() => zoomTo(1)}>
            Fit
          </button>
          <span class="muted" role="status">
            {wanted && `${whole(matches.size)} found`}
          </span>
        </div>
      )}
      <section
        ref={frame}
        class={large ? "viewport" : ""}
        style={{ maxHeight: large ? `${height + 28}px` : "none" }}
        aria-label="The picture"
        onWheel={(event) => {
          if (!event.ctrlKey || !large) return;
          event.preventDefault();
          zoomTo(zoom * Math.exp(-event.deltaY / 300));
        }}
      >
        {outline ? (
          width > 0 && layout && <Tree {...{ result, picture, outline, layout, matches }} />
        ) : (
          <Graph result={result} labels={picture.labels} zoom={zoom} matches={matches} />
        )}
      </section>
      <Key result={result} picture={picture} />
    </figure>
  );
}
