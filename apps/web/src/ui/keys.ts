const onMac = /Mac|iPhone|iPad/.test(navigator.userAgent);
const [mod, alt] = onMac ? ['⌘', '⌥'] : ['Ctrl', 'Alt'];

/** Shortcuts as they are written for this keyboard. */
export const KEYS = {
  deploy: `${mod} Enter`,
  save: `${mod} S`,
  quickOpen: `${mod} P`,
  search: `${mod} Shift F`,
  format: `Shift ${alt} F`,
  undo: `${mod} Z`,
  find: `${mod} F`,
  comment: `${mod} /`,
  trapTab: onMac ? 'Ctrl Shift M' : 'Ctrl M',
};
