/** White space is Unicode's, as in Go. JavaScript's `trim` has a list of its own. */
export const isBlank = (text: string): boolean => /^\p{White_Space}*$/u.test(text);
