import { createTheme, type CSSVariablesResolver, useComputedColorScheme } from '@mantine/core';

/** Orange against blue, which all common kinds of colour blindness tell apart. Shape is always a second cue. */
export const PALETTES = {
  light: {
    page: '#f3f5f8',
    panel: '#ffffff',
    rule: '#dde2e9',
    ink: '#1b2430',
    muted: '#566170',
    outside: '#e9ecf0',
    land: '#fbfaf6',
    water: '#dde8f0',
    shore: '#b4c9d9',
    border: '#b9c0c9',
    chosen: '#f09a12',
    chosenEdge: '#6b3d00',
    target: '#7a2f9e',
    bound: '#1565a8',
    closed: '#98a2af',
    wellKnown: '#e3eef8',
    unknown: '#0b3f73',
    negative: '#b35400',
    error: '#b3261e',
  },
  dark: {
    page: '#12161c',
    panel: '#1b2129',
    rule: '#303945',
    ink: '#e6eaf0',
    muted: '#a3aebc',
    outside: '#161b22',
    land: '#28303b',
    water: '#121b26',
    shore: '#3a4f66',
    border: '#505c6b',
    chosen: '#ffb338',
    chosenEdge: '#2a1800',
    target: '#dcaaf5',
    bound: '#6cb6f5',
    closed: '#6d7988',
    wellKnown: '#25394e',
    unknown: '#b5dcff',
    negative: '#ffb338',
    error: '#ff9c94',
  },
};

export type Palette = (typeof PALETTES)['light'];

/** For canvases and Plotly. Style sheets have the same colours as `--chosen` and so on. */
export function usePalette(): Palette {
  return PALETTES[useComputedColorScheme('light', { getInitialValueInEffect: false })];
}

function variablesOf(palette: Palette): Record<string, string> {
  return {
    ...Object.fromEntries(Object.entries(palette).map(([name, colour]) => [`--${name}`, colour])),
    '--mantine-color-body': palette.panel,
    '--mantine-color-text': palette.ink,
    '--mantine-color-error': palette.error,
    '--mantine-color-dimmed': palette.muted,
    '--mantine-color-placeholder': palette.muted,
  };
}

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: variablesOf(PALETTES.light),
  dark: variablesOf(PALETTES.dark),
});

export const theme = createTheme({
  primaryShade: { light: 9, dark: 9 },
  defaultRadius: 'md',
  respectReducedMotion: true,
  colors: {
    dark: [
      '#e6eaf0',
      '#c5cdd8',
      '#a3aebc',
      '#6d7988',
      '#3d4856',
      '#303945',
      '#242c36',
      '#1b2129',
      '#161b22',
      '#12161c',
    ],
  },
});
