/** The parameter of the function that a program is wrapped in. */
export const LINK = '__cloche';
