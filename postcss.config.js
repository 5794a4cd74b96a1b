// Styles are written in pixels and shipped in rem, so that the text size setting scales the whole window.
// Hairlines, up to 2px, stay as they are.
const toRem = (length, pixels) => (Number(pixels) > 2 ? `${Number(pixels) / 16}rem` : length);
const inRem = (text) => text.replace(/(\d*\.?\d+)px\b/g, toRem);

export default {
  plugins: [
    {
      postcssPlugin: 'pixels-to-rem',
      Declaration(declaration) {
        declaration.value = inRem(declaration.value);
      },
      AtRule: {
        container(rule) {
          rule.params = inRem(rule.params);
        },
      },
    },
  ],
};
