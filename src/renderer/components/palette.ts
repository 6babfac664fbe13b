import { useComputedColorScheme } from "@mantine/core";

const light = {
  text: "#1c2430",
  dimmed: "#566170",
  surface: "#ffffff",
  border: "#d8dde4",
  grid: "#eceff3",
  /** Bookings, and what is not used. */
  faint: "#aab2bd",
  accent: "#1f5aa6",
  good: "#0a6e50",
  warn: "#8a5200",
  bad: "#b42323",
  /** Told apart with the common kinds of colour blindness too. */
  series: ["#1f5aa6", "#d9730d", "#0f8b6d", "#a8479a", "#3aa0d1", "#8a7a00", "#b42323", "#566170"],
};

export type Palette = typeof light;

const dark: Palette = {
  text: "#dde2e9",
  dimmed: "#a3adba",
  surface: "#1e232b",
  border: "#39414d",
  grid: "#2b323c",
  faint: "#5d6876",
  accent: "#82b4f5",
  good: "#5fd3a9",
  warn: "#f2bd5c",
  bad: "#ff9494",
  series: ["#82b4f5", "#f5a65b", "#5fd3a9", "#e09bd6", "#7fdbf0", "#d9cb5c", "#ff9494", "#a3adba"],
};

export const palettes = { light, dark };

/** The theme's colours, for drawings that cannot read CSS variables. */
export function usePalette(): Palette {
  return palettes[useComputedColorScheme("light", { getInitialValueInEffect: false })];
}
