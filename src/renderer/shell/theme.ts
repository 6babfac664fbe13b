import { createTheme, type CSSVariablesResolver } from "@mantine/core";
import { decimalMark } from "../components/format.ts";
import { type Palette, palettes } from "../components/palette.ts";

const fontFamily = '-apple-system, BlinkMacSystemFont, "Segoe UI", Inter, Roboto, "Noto Sans", Arial, sans-serif';
const defaults = (defaultProps: object): { defaultProps: object } => ({ defaultProps });
const dialog = defaults({ closeButtonProps: { "aria-label": "Close" }, transitionProps: { duration: 0 } });

// prettier-ignore
export const theme = createTheme({
  fontFamily,
  fontSizes: { xs: "0.78rem", sm: "0.84rem", md: "0.94rem", lg: "1.1rem", xl: "1.3rem" },
  headings: {
    fontFamily,
    fontWeight: "600",
    sizes: { h1: { fontSize: "1.15rem" }, h2: { fontSize: "0.88rem" }, h3: { fontSize: "0.84rem" }, h4: { fontSize: "0.84rem" } },
  },
  colors: {
    brand: ["#edf3fc", "#dbe7f8", "#b5cef1", "#9bc1f7", "#82b4f5", "#4a86d4", "#2f6dbd", "#1f5aa6", "#194b8c", "#143d72"],
    dark: ["#dde2e9", "#bcc4cf", "#a3adba", "#76818f", "#39414d", "#313944", "#282e38", "#1e232b", "#171b21", "#111419"],
  },
  primaryColor: "brand",
  primaryShade: { light: 7, dark: 6 },
  defaultRadius: "sm",
  cursorType: "pointer",
  respectReducedMotion: true,
  components: {
    ...Object.fromEntries(
      ["Button", "Input", "InputWrapper", "TextInput", "Select", "MultiSelect", "Autocomplete", "NativeSelect", "Textarea", "Checkbox", "Radio", "Switch", "SegmentedControl"]
        .map((name) => [name, defaults({ size: "xs" })]),
    ),
    // Mantine takes both "." and "," as the decimal mark, and so would read 1,200 as 1.2.
    NumberInput: defaults({ size: "xs", hideControls: true, decimalSeparator: decimalMark, allowedDecimalSeparators: [decimalMark] }),
    Text: defaults({ size: "sm" }),
    Anchor: defaults({ size: "sm", underline: "always" }),
    ActionIcon: defaults({ variant: "subtle", color: "gray" }),
    Badge: defaults({ variant: "light", radius: "sm", tt: "none", fw: 600, fz: "xs", px: 7, flex: "none" }),
    Group: defaults({ gap: "xs" }),
    Stack: defaults({ gap: "sm" }),
    Table: defaults({ verticalSpacing: 5, horizontalSpacing: "xs", tabularNums: true }),
    Tooltip: defaults({ multiline: true, maw: 340, openDelay: 300, events: { hover: true, focus: true, touch: false } }),
    Menu: defaults({ shadow: "md", withInitialFocusPlaceholder: false }),
    Modal: dialog,
    Drawer: dialog,
  },
});

function variablesOf(palette: Palette): Record<string, string> {
  return {
    "--mantine-color-text": palette.text,
    "--mantine-color-dimmed": palette.dimmed,
    "--mantine-color-placeholder": palette.dimmed,
    "--mantine-color-anchor": palette.accent,
    "--mantine-color-error": palette.bad,
    "--mantine-color-default-border": palette.border,
    "--mantine-color-red-text": palette.bad,
    "--mantine-color-red-filled": "#b42323",
    "--mantine-color-red-light-color": palette.bad,
    ...Object.fromEntries(
      Object.entries({ teal: palette.good, green: palette.good, yellow: palette.warn, orange: palette.warn }).flatMap(
        ([name, colour]) => ["text", "light-color"].map((role) => [`--mantine-color-${name}-${role}`, colour]),
      ),
    ),
    "--mantine-color-brand-light-hover": "var(--selected)",
    ...Object.fromEntries(
      Object.entries({ brand: palette.accent, red: palette.bad, teal: palette.good, yellow: "#e0a020" }).map(
        ([name, colour]) => [`--mantine-color-${name}-light`, `color-mix(in srgb, ${colour} 12%, ${palette.surface})`],
      ),
    ),
    "--mantine-color-gray-light": palette.grid,
    "--accent": palette.accent,
    "--good": palette.good,
    "--warn": palette.warn,
    "--bad": palette.bad,
    "--faint": palette.faint,
    "--grid": palette.grid,
    "--border": palette.border,
    "--surface": palette.surface,
  };
}

/** Mantine's own text colours fall short of the contrast that WCAG AA asks for. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: { ...variablesOf(palettes.light), "--canvas": "#f3f5f8", "--selected": "#e6effb" },
  dark: { ...variablesOf(palettes.dark), "--canvas": "#171b21", "--selected": "#24364f" },
});
