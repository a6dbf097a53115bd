/** The engine's JSON. `npm run types` writes this file from result.schema.json. */

/**
 * A result as this release writes it. Shares are fractions. Later releases may add keys.
 */
export interface Result {
  format: 1;
  settings: Settings;
  /**
   * How the file was read.
   */
  source: {
    [k: string]: unknown;
  };
  /**
   * null for a correlation matrix whose rows are not known.
   */
  rows: {
    read: number | null;
    used: number | null;
  };
  /**
   * Every column of the file.
   */
  columns: {
    name: string;
    type: string;
    reason: string;
    /**
     * Cells.
     */
    missing?: number;
    /**
     * The rows that only its gaps would drop.
     */
    cost?: number;
  }[];
  attributes: Attribute[];
  /**
   * Falling.
   */
  eigenvalues: number[];
  /**
   * Empty under the hierarchical method.
   */
  selection: {
    factors: number;
    scree: number;
    min_variance: number;
    average_variance: number;
    weakest: string;
  }[];
  /**
   * The classical counts of factors.
   */
  criteria: {
    percentage: number;
    eigenvalue: number;
    half: number;
  };
  factors: number;
  /**
   * null under the hierarchical method.
   */
  varimax_criterion: number | null;
  /**
   * Attributes x factors.
   */
  loadings: number[][];
  /**
   * For each attribute, the share of its variance that the factors account for.
   */
  reproduced: number[];
  /**
   * Hierarchical only: the counts that the setting factors may take.
   */
  levels?: number[];
  tree?: Tree;
  /**
   * Hierarchical only: factors x factors.
   */
  factor_correlations?: number[][];
  /**
   * Hierarchical only: clusters x clusters, of their common factors. Null if not known.
   */
  latent_correlations?: (number | null)[][];
  /**
   * Hierarchical only: clusters x clusters, of their scale scores. Null if not known.
   */
  score_correlations?: (number | null)[][];
  /**
   * Hierarchical and checked: how sure the grouping is.
   */
  certainty?: {
    /**
     * The mean score of resamples against the clusters shown.
     */
    agreement: number;
    clear: boolean;
    /**
     * Why it is clear, or the chief reason why not.
     */
    reason: string;
    /**
     * Up to two other values of the setting factors.
     */
    alternatives: number[];
    /**
     * For each alternative, what merges or splits.
     */
    changes: string[];
  };
  /**
   * Hierarchical and checked: links of any shape, of 0.4 or more, drawn at under half of that. The strongest first.
   */
  hidden_links?: {
    columns: string[];
    /**
     * The first canonical correlation, less what chance gives.
     */
    strength: number;
    /**
     * The size of the correlation.
     */
    drawn: number;
  }[];
  /**
   * Columns that also go with another cluster, through other classes or along a curve. Each is told at both clusters.
   */
  side_links?: {
    column: string;
    factor: number;
    text: string;
  }[];
  /**
   * Hierarchical and checked: the firm groups, the largest of each cluster first.
   */
  cores?: Core[];
  /**
   * Hierarchical and checked, where clusters were found: what can be relied on.
   */
  overview?: {
    headline: string;
    /**
     * A further sentence, or empty.
     */
    detail: string;
    /**
     * The clusters' factors, from the firmest down.
     */
    order: number[];
  };
  clusters: {
    absolute: Cluster[];
    relative: Cluster[];
  };
  keep: {
    /**
     * The columns to keep.
     */
    absolute: string[];
    /**
     * The columns to keep.
     */
    relative: string[];
  };
  changes?: Change[];
  notices: Notice[];
  /**
   * Few columns from which the others are predicted.
   */
  shortlist?: {
    kept: string[];
    /**
     * For each other column, the share that the kept ones predict.
     */
    dropped: {
      [k: string]: number;
    };
    /**
     * For each dropped column, its chief predictors.
     */
    predicted_by: {
      [k: string]: string[];
    };
    outcomes: string[];
  };
  given?: Given;
  fit?: Fit;
  comparison?: Comparison;
  checks?: Checks;
  /**
   * With the setting key.
   */
  key?: {
    absolute: Key;
    relative: Key;
  };
}
/**
 * attrclust --help lists the keys.
 */
export interface Settings {
  columns?: {
    [k: string]: ColumnSettings;
  };
  automatic?: Settings;
  [k: string]: unknown;
}
export interface ColumnSettings {
  type?: string;
  coding?: string;
  order?: string[];
  missing?: string[];
  [k: string]: unknown;
}
export interface Attribute {
  name: string;
  short: string;
  column: string;
  label?: string;
  coding: string;
  classes?: {
    name: string;
    rows: number;
    value: number;
  }[];
}
export interface Tree {
  /**
   * The clustered attributes, by their place in attributes. Each level's clusters are runs of it, by rising factor.
   */
  order: number[];
  cuts: {
    /**
     * The cut lies before this place in order.
     */
    at: number;
    /**
     * The broadest level that has the cut.
     */
    level: number;
    /**
     * The correlation of the latents on its two sides.
     */
    closeness: number;
  }[];
  /**
   * The level that the method chose.
   */
  chosen: number;
}
/**
 * Columns of one cluster, of which every pair is together in at least 90% of the resamples.
 */
export interface Core {
  columns: string[];
  attributes: string[];
  factor: number;
  /**
   * That share, for the pair that is together least.
   */
  stability: number;
}
export interface Cluster {
  /**
   * Counted from 1.
   */
  factor: number;
  /**
   * Given by the user.
   */
  name?: string;
  /**
   * By falling variance.
   */
  members: Member[];
  representative: string;
  /**
   * The attribute by which the setting moves refers to this cluster.
   */
  anchor: string;
  single_column: boolean;
  summary: string;
  /**
   * The few words of doubt that go with it wherever it is drawn; empty if none.
   */
  caveat: string;
  /**
   * Its place in the palette, kept across rules and levels.
   */
  colour: number;
  /**
   * Its members are not those found, so it has no figures from the checks.
   */
  edited: boolean;
  /**
   * Standardised.
   */
  alpha: number | null;
  /**
   * A p-value.
   */
  chance?: number;
  could_be_chance?: boolean;
  stability?: number;
  unstable?: boolean;
  /**
   * When checked. Only holds approves.
   */
  verdict?: "holds" | "one-column" | "edited" | "chance" | "recoding" | "rival" | "faint" | "unstable" | "level";
  /**
   * The verdict in a sentence.
   */
  reason?: string;
  /**
   * Under the verdict rival: what mostly explains it.
   */
  cause?: string;
  /**
   * The mean absolute correlation between its members.
   */
  strength: number;
  /**
   * Whether it is given a scale score.
   */
  scored: boolean;
  /**
   * Of the scale score. Absent for classes of one column.
   */
  reliability?: {
    alpha: number;
    /**
     * 95%; null if the rows are not known.
     */
    alpha_interval: number[] | null;
    omega: number;
    /**
     * Likewise.
     */
    omega_interval: number[] | null;
  };
  scale: {
    /**
     * The lowest and the highest answer; null if the items are standardised.
     */
    ends: number[] | null;
    /**
     * The items that a row must have.
     */
    least: number;
    /**
     * The score is a sum, prorated over gaps, and not a mean.
     */
    sum: boolean;
  };
  /**
   * How it is scored, in words.
   */
  scoring: string;
  /**
   * Its name, or else such as F1. No other cluster has it.
   */
  title: string;
}
export interface Member {
  attribute: string;
  column: string;
  /**
   * The wording that the file gives for the name.
   */
  label?: string;
  /**
   * The squared loading.
   */
  variance: number;
  /**
   * The correlation with the cluster's factor.
   */
  loading: number;
  /**
   * False for a member under the relative rule only.
   */
  absolute: boolean;
  /**
   * What it is in rows that score high on the factor.
   */
  high: string;
  /**
   * It falls as the factor rises. Never true of coded classes.
   */
  reversed: boolean;
  /**
   * It loads under 0.4 on the cluster's latent.
   */
  weak: boolean;
  /**
   * Another factor that suits it nearly as well.
   */
  also?: number;
  /**
   * The user put it here.
   */
  moved: boolean;
  /**
   * The share of resamples in which it stays.
   */
  stability?: number;
  /**
   * Its correlation with the sum of the other members.
   */
  item_rest?: number;
  alpha_without?: number;
  /**
   * -1 if the scale score takes it in reverse.
   */
  direction: 1 | -1;
  /**
   * On the common factor of the cluster's members.
   */
  factor_loading?: number;
}
/**
 * Something that was done to the data.
 */
export interface Change {
  rule: string;
  columns: string[];
  /**
   * Changed or left out. Null over partitions.
   */
  cells: number | null;
  evidence: string;
  undo: Fix;
  origin: "file" | "guess" | "user";
}
/**
 * A change of settings that answers a notice.
 */
export interface Fix {
  label: string;
  settings: Settings;
}
export interface Notice {
  code: string;
  message: string;
  columns: string[];
  level: "info" | "warning";
  fix?: Fix;
  dismiss?: Fix;
  /**
   * The code of a notice that is shown to people in this one's place.
   */
  covered_by?: string;
}
/**
 * With given scales: how this table would group if left to itself.
 */
export interface Given {
  /**
   * They come from work saved with another table.
   */
  saved: boolean;
  /**
   * What would merge or split; null if nothing.
   */
  change: string | null;
  elsewhere: {
    attribute: string;
    scale: string;
    joins: string | null;
  }[];
}
/**
 * Of the scales' confirmatory factor model. A figure that cannot be had is null.
 */
export interface Fit {
  cfi: number | null;
  tli: number | null;
  rmsea: number | null;
  srmr: number | null;
  chi_square: number | null;
  df: number | null;
  p: number | null;
  summary: string;
  outcome: string;
  /**
   * Their names, in the order of ave and htmt.
   */
  scales: string[];
  ave: number[] | null;
  htmt: (number | null)[][];
  /**
   * Of 90%.
   */
  rmsea_interval?: number[] | null;
  /**
   * Those that the model was fitted to.
   */
  rows?: number | null;
  /**
   * Standardised, by attribute. A reversed item's is negative.
   */
  loadings?: {
    [k: string]: number;
  } | null;
  /**
   * Up to ten pairs, by falling modification index. The worst have a text, if beyond chance.
   */
  misfit?: {
    columns: string[];
    index: number;
    text: string | null;
  }[];
}
/**
 * With the setting compare_by.
 */
export interface Comparison {
  column: string;
  groups: {
    name: string;
    rows: number;
    too_small: boolean;
    clusters: {
      colour: number;
      attributes: string[];
    }[];
  }[];
  /**
   * True only beyond chance.
   */
  differs: boolean;
  /**
   * The columns that sit elsewhere, or run the other way, in some group.
   */
  moved: string[];
  /**
   * Those of them that do so beyond chance.
   */
  beyond_chance: string[];
  summary: string;
}
export interface Checks {
  method: string;
  shuffles: number;
  resamples: number;
  rows: number;
  restarts: {
    [k: string]: unknown;
  } | null;
  kmo: {
    value: number | null;
    attributes: (number | null)[] | null;
    reason: string | null;
  };
  bartlett: {
    chi_square: number | null;
    df: number | null;
    p: number | null;
    reason: string | null;
  };
}
export interface Key {
  /**
   * The adjusted Rand index.
   */
  agreement: number;
  items: number;
  /**
   * The items that sit with their scale.
   */
  placed: number;
  scales: {
    name: string;
    factor: number | null;
    items: number;
    elsewhere: {
      attribute: string;
      factor: number | null;
    }[];
  }[];
  unknown: string[];
}
