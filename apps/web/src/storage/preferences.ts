const PREFIX = 'cloche.v1.';

/** Small things that can be lost without harm, so a browser that refuses to keep them is no error. */
export const preferences = {
  getItem(name: string): string | null {
    try {
      return localStorage.getItem(PREFIX + name);
    } catch {
      return null;
    }
  },
  setItem(name: string, value: string): void {
    try {
      localStorage.setItem(PREFIX + name, value);
    } catch {
      // Storage is blocked or full.
    }
  },
};
