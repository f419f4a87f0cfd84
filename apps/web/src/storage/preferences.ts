const PREFIX = 'cloche.v1.';

type WebStorage = Pick<Storage, 'getItem' | 'setItem'>;

/** For small things that can be lost without harm, so a browser that refuses to keep them is no error. */
function webStorage(...areas: ('sessionStorage' | 'localStorage')[]): WebStorage {
  return {
    getItem(name) {
      try {
        return (
          areas
            .map((area) => window[area].getItem(PREFIX + name))
            .find((value) => value !== null) ?? null
        );
      } catch {
        return null;
      }
    },
    setItem(name, value) {
      try {
        for (const area of areas) window[area].setItem(PREFIX + name, value);
      } catch {
        // Storage is blocked or full.
      }
    },
  };
}

/** Nothing, if it is missing or damaged. */
export function readJson(storage: WebStorage, name: string): unknown {
  try {
    return JSON.parse(storage.getItem(name) ?? '');
  } catch {
    return undefined;
  }
}

/** It outlasts a reload, but not the tab. */
export const thisTab = webStorage('sessionStorage');

export const preferences = webStorage('localStorage');

/** A tab that reloads comes back to its own place, and a new one to the last place of any. */
export const lastPlace = webStorage('sessionStorage', 'localStorage');
