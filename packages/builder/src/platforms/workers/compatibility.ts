// Compatibility dates and flags. Cloche has one behaviour, that of a recent date with Node's modules.
import type { Wrangler } from './wrangler.ts';

/** The flags that ask for that behaviour. */
const IN_FORCE =
  /^(nodejs_(compat(_v2|_populate_process_env)?|als)|enable_nodejs_(http|http_server|fs|os)_modules?|global_fetch_strictly_public|global_navigator|url_standard|formdata_parser_supports_files|(transformstream_enable_standard_constructor|streams_enable_constructors)|enable_(ctx_exports|request_signal)|cache_option_enabled|allow_eval_during_startup)$/;
const NAVIGATION_FLAGS: Record<string, boolean> = {
  assets_navigation_prefers_asset_serving: true,
  assets_navigation_has_no_effect: false,
};
const NAVIGATION_DATE = '2025-04-01';

/** Gives whether a browser's navigation gets the site's not-found page without asking the program. */
export function readCompatibility(wrangler: Wrangler): boolean {
  const date = wrangler.read('compatibility_date', (node) => node.string());
  let navigationsToAssets = date === undefined || date >= NAVIGATION_DATE;
  wrangler.readEach('compatibility_flags', (node) => {
    const flag = node.string();
    if (Object.hasOwn(NAVIGATION_FLAGS, flag)) navigationsToAssets = NAVIGATION_FLAGS[flag]!;
    else if (!IN_FORCE.test(flag))
      wrangler.warn(node, `The flag "${flag}" has no effect in Cloche`);
  });
  return navigationsToAssets;
}
