export const LANGUAGES = ['typescript', 'c', 'rust', 'assemblyscript', 'wasm'] as const;
