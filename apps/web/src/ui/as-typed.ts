/** For fields whose text is code, which a browser must not correct. */
export const AS_TYPED = { spellCheck: false, autoCapitalize: 'off', autoComplete: 'off' };
