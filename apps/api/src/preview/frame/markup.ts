// What the server puts into a page for the frame.

/** A page's hook fires this at its `<iframe>`. */
export const HOOK_EVENT = 'cloche-page';

/** The start of a comment that lists the line on which each script ends. */
export const SCRIPT_ENDS_COMMENT = 'cloche-script-ends ';
