export const SCOPE_TITLES = {
  sub: 'Whole subtree',
  one: 'Children',
  children: 'All below the base',
  base: 'The base alone',
};
