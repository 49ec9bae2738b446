/**
 * White space is Unicode's, as in Go: JavaScript's `trim` has a list of its own. It is spelled out because
 * `\p{White_Space}` would load Unicode's tables at every start.
 */
export const isBlank = (text: string): boolean =>
  /^[\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]*$/.test(text);
