// What a file is to a browser, by its name.

export const SCRIPT = /\.[cm]?[jt]sx?$/;
/** No browser runs these as they are. */
export const NEEDS_COMPILING = /\.([cm]?ts|[jt]sx)$/;
export const PAGE = /\.html?$/;
export const STYLE = /\.p?css$/;
export const MEDIA =
  /\.(a?png|jpe?g|jfif|gif|svg|ico|cur|webp|avif|jxl|bmp|mp[34]|m4a|mov|webm|og[gv]|opus|wav|flac|aac|vtt|woff2?|eot|[to]tf|pdf|glb|gltf|hdr|exr|ktx2)$/i;
/** An import of one of these gives its URL, as in Vite. */
export const IMPORTED_AS_URL = new RegExp(`${MEDIA.source}|\\.(txt|webmanifest|wasm)$`, 'i');

export const BUILD_YOURSELF =
  'Run the project\'s own build and deploy its result, as in "cloche deploy dist".';

const COMPILERS: Record<string, string> = {
  vue: 'Vue',
  svelte: 'Svelte',
  astro: 'Astro',
  mdx: 'MDX',
  scss: 'Sass',
  sass: 'Sass',
  less: 'Less',
  styl: 'Stylus',
};

/** Why a file cannot be bundled, if it needs a compiler of its own. */
export function explainForeign(file: string): string | undefined {
  const extension = file.slice(file.lastIndexOf('.') + 1);
  if (!file.includes('.') || !Object.hasOwn(COMPILERS, extension)) return undefined;
  return `A .${extension} file needs ${COMPILERS[extension]}'s compiler, which Cloche does not run. ${BUILD_YOURSELF}`;
}

/** A page may name the JavaScript that TypeScript's compiler would make. The path itself comes first. */
export function sourcesFor(path: string): string[] {
  const stem = path.replace(/\.js$/, '');
  const stems = [stem, stem.replace(/^((dist|build|out|js)\/)?/, 'src/')];
  return [path, ...stems.flatMap((each) => [`${each}.ts`, `${each}.tsx`])];
}
