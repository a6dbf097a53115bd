import automobile from "../../../py_src/attrclust/samples/automobile.settings.json";
import breastCancer from "../../../py_src/attrclust/samples/breast-cancer.settings.json";
import clinic from "../../../py_src/attrclust/samples/clinic.settings.json";
import mushroom from "../../../py_src/attrclust/samples/mushroom.settings.json";
import questionnaire from "../../../py_src/attrclust/samples/questionnaire.settings.json";
import about from "../../../py_src/attrclust/samples/samples.json";
import weather from "../../../py_src/attrclust/samples/weather.settings.json";
import type { Settings } from "../engine/result";
import { merge } from "./settings";
import type { State } from "./store";

const settings: Record<keyof typeof about, Settings> = {
  questionnaire,
  clinic,
  weather,
  automobile,
  mushroom,
  "breast-cancer": breastCancer,
};

/** Two invented tables, and the paper's four with the author's settings. The rows themselves are inside the engine. */
export const SAMPLES = new Map(
  Object.entries(about).map(([name, sample]) => [name, { ...sample, settings: settings[name as keyof typeof about] }]),
);

/** The sample that is open, if any. */
export const sampleOf = ({ data }: State) => (data && "sample" in data ? SAMPLES.get(data.sample) : undefined);

export const isPapersSample = (state: State): boolean => sampleOf(state)?.invented === false;

// The paper shows both rules, and the rest change no cluster.
const OF_NO_CONSEQUENCE = ["rule", "names", "labels", "rising", "check"];

/** Whether one of the paper's samples is analysed otherwise than by its author. */
export function departsFromPaper(state: State): boolean {
  const [ours, authors] = [merge(state.settings, {}), merge(sampleOf(state)?.settings ?? {}, {})];
  const text = (settings: Settings, name: string) =>
    JSON.stringify(settings[name] ?? state.options?.table[name]?.default);
  const names = Object.keys({ ...ours, ...authors }).filter((name) => !OF_NO_CONSEQUENCE.includes(name));
  return isPapersSample(state) && names.some((name) => text(ours, name) !== text(authors, name));
}
