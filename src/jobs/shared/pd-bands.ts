/** The bands in which PDs are counted, by their lower bounds. */
export const PD_BANDS = {
  bounds: [0, 0.0001, 0.001, 0.01, 0.05, 0.2],
  labels: ["under 0.01%", "0.01–0.1%", "0.1–1%", "1–5%", "5–20%", "20% or more"],
} as const;
