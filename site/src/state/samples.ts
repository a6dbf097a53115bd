import automobile from "../../../py_src/attrclust/samples/automobile.settings.json";
import breastCancer from "../../../py_src/attrclust/samples/breast-cancer.settings.json";
import mushroom from "../../../py_src/attrclust/samples/mushroom.settings.json";
import about from "../../../py_src/attrclust/samples/samples.json";
import weather from "../../../py_src/attrclust/samples/weather.settings.json";
import type { Settings } from "../engine/result";

const settings: Record<string, Settings> = { weather, automobile, mushroom, "breast-cancer": breastCancer };

/** The paper's datasets with the author's settings. The rows themselves are inside the engine. */
export const SAMPLES = new Map(
  Object.entries(about).map(([name, sample]) => [name, { ...sample, settings: settings[name] ?? {} }]),
);
