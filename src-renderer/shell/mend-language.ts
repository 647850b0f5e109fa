// Under the POSIX locale, Chromium reports "en-US@posix". Intl refuses that, so uPlot would throw as it loads.
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, 'language', { value: 'en-US' });
}
