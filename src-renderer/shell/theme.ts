import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const compact = { defaultProps: { size: 'xs' } };
const COMPACT = ['Button', 'TextInput', 'NumberInput', 'Select', 'NativeSelect', 'SegmentedControl', 'Checkbox'];

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  headings: { fontWeight: '600' },
  primaryColor: 'water',
  primaryShade: 7,
  defaultRadius: 'sm',
  cursorType: 'pointer',
  respectReducedMotion: true,
  fontSizes: { xs: '0.75rem', sm: '0.8125rem', md: '0.875rem', lg: '1rem', xl: '1.25rem' },
  colors: {
    // prettier-ignore
    water: ['#ebf5fc', '#d5e9f8', '#acd4f2', '#86c1ed', '#63aee6', '#3a93d6', '#1d78bd', '#14629e', '#105183', '#0c4068'],
    // prettier-ignore
    dark: ['#dde2e8', '#bcc4cd', '#a0aab6', '#717c89', '#3d454f', '#323941', '#272d34', '#1d2228', '#171b20', '#111418'],
  },
  components: {
    ...Object.fromEntries(COMPACT.map((name) => [name, compact])),
    Tooltip: { defaultProps: { openDelay: 400, fz: 'xs', events: { hover: true, focus: true, touch: false } } },
    Modal: {
      defaultProps: { centered: true, closeButtonProps: { 'aria-label': 'Close' } },
      styles: { title: { fontWeight: 600 } },
    },
  },
});

/** Mantine's own greys and reds are short of the 4.5 : 1 contrast that small text needs. */
export const readableColours: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#59636e',
    '--mantine-color-placeholder': '#68727d',
    '--mantine-color-error': '#b42318',
    '--mantine-color-red-text': '#b42318',
    '--mantine-color-red-filled': '#b42318',
    '--mantine-color-red-filled-hover': '#912018',
    '--mantine-color-yellow-text': '#8a5300',
  },
  dark: {
    '--mantine-color-placeholder': '#98a2ae',
    '--mantine-color-error': '#ff9d94',
    '--mantine-color-red-filled': '#b42318',
    '--mantine-color-red-filled-hover': '#912018',
  },
});
