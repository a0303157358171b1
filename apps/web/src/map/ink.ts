/** The colours that the map shares with styles/base.css. */
export const INK = {
  text: '#1d2a27',
  muted: '#5d6a66',
  land: '#ecebdf',
  route: '#0b6b5d',
  fastest: '#7a5cc6',
  alternative: '#7f918c',
  otherDay: '#c08bb0',
  liked: '#f6b73c',
  water: '#2f9bd8',
  green: '#6bb83a',
  signed: '#e58a4e',
};

const FAMILIES = ['Segoe UI', 'Roboto', 'Helvetica Neue', 'Liberation Sans'];

/**
 * A style with no `glyphs` has MapLibre letter the map in the browser's own fonts, whatever the script.
 * It takes the weight and the slant from the first name.
 */
export const FONTS = {
  plain: FAMILIES,
  bold: ['Segoe UI Semibold', ...FAMILIES],
  italic: ['Segoe UI Italic', ...FAMILIES],
};
