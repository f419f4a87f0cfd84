// What needs Fastly's own network. It answers as in Viceroy, Fastly's local test server.

declare module 'fastly:fanout' {
  /** Gives a response with status 500 in Cloche. */
  export function createFanoutHandoff(request: Request, backend: string): Response;
}

declare module 'fastly:websocket' {
  /** Gives a response with status 500 in Cloche. */
  export function createWebsocketHandoff(request: Request, backend: string): Response;
}

declare module 'fastly:security' {
  export interface InspectConfig {
    corp: string;
    workspace: string;
    overrideClientIp?: string;
  }
  export interface InspectResponse {
    waf_response: number;
    redirect_url?: string;
    tags: string[];
    verdict: string;
    decision_ms: number;
  }
  /** The verdict is always "allow" in Cloche. */
  export function inspect(request: Request, config: InspectConfig): InspectResponse;
}

declare module 'fastly:shielding' {
  type Backend = import('fastly:backend').Backend;

  /** From `[local_server.shielding_sites]`. Any other name throws. */
  export class Shield {
    constructor(name: string);
    runningOn(): boolean;
    unencryptedBackend(configuration?: { firstByteTimeout?: number }): Backend;
    encryptedBackend(configuration?: { firstByteTimeout?: number }): Backend;
  }
}

declare module 'fastly:image-optimizer' {
  type Constants<Name extends string> = { readonly [Each in Name]: Lowercase<Each> };
  type ValueOf<Table> = Table[keyof Table];

  export const Region: Constants<'Asia' | 'Australia'> & {
    readonly UsEast: 'us_east';
    readonly UsCentral: 'us_central';
    readonly UsWest: 'us_west';
    readonly EuCentral: 'eu_central';
    readonly EuWest: 'eu_west';
  };
  export const Auto: Constants<'AVIF' | 'WEBP'>;
  export const BWAlgorithm: Constants<'Threshold' | 'Atkinson'>;
  export const CropMode: Constants<'Smart' | 'Safe'>;
  export const Disable: Constants<'Upscale'>;
  export const Enable: Constants<'Upscale'>;
  export const Fit: Constants<'Bounds' | 'Cover' | 'Crop'>;
  export const Format: Constants<
    | 'Auto'
    | 'AVIF'
    | 'BJPG'
    | 'GIF'
    | 'JPG'
    | 'JXL'
    | 'MP4'
    | 'PJPG'
    | 'PJXL'
    | 'PNG'
    | 'PNG8'
    | 'SVG'
    | 'WEBP'
    | 'WEBPLL'
    | 'WEBPLY'
  >;
  export const Optimize: Constants<'Low' | 'Medium' | 'High'>;
  export const Profile: Constants<'Baseline' | 'Main' | 'High'>;
  export const ResizeFilter: Constants<
    'Nearest' | 'Bilinear' | 'Linear' | 'Bicubic' | 'Cubic' | 'Lanczos2' | 'Lanczos3' | 'Lanczos'
  >;
  export const Metadata: Constants<'Copyright' | 'C2PA'> & {
    readonly CopyrightAndC2PA: 'copyright,c2pa';
  };
  export const Orient: Record<
    | 'Default'
    | 'FlipVertical'
    | `Orient${'Left' | 'Right'}`
    | `FlipHorizontal${'' | 'AndVertical' | 'OrientLeft' | 'OrientRight'}`,
    `${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8}`
  >;

  /** Pixels, or a percentage such as "10%". */
  type Distance = number | string;
  export type Color = string | { r: number; g: number; b: number; a?: number };
  export type Sides = Record<'top' | 'right' | 'bottom' | 'left', Distance>;
  export interface Size {
    absolute?: { width: Distance; height: Distance };
    ratio?: { width: number; height: number };
  }
  export interface Position {
    x?: Distance;
    y?: Distance;
    offsetX?: number;
    offsetY?: number;
  }
  type Crop = { size: Size; position?: Position; mode?: ValueOf<typeof CropMode> };

  export interface ImageOptimizerOptions {
    region: ValueOf<typeof Region>;
    auto?: ValueOf<typeof Auto>;
    bw?: ValueOf<typeof BWAlgorithm>;
    disable?: ValueOf<typeof Disable>;
    enable?: ValueOf<typeof Enable>;
    fit?: ValueOf<typeof Fit>;
    format?: ValueOf<typeof Format>;
    metadata?: ValueOf<typeof Metadata>;
    optimize?: ValueOf<typeof Optimize>;
    orient?: ValueOf<typeof Orient>;
    profile?: ValueOf<typeof Profile>;
    resizeFilter?: ValueOf<typeof ResizeFilter>;
    width?: Distance;
    height?: Distance;
    blur?: Distance;
    brightness?: number;
    contrast?: number;
    saturation?: number;
    quality?: number;
    dpr?: number;
    frame?: 1;
    viewbox?: 1;
    level?: string;
    bgColor?: Color;
    trimColor?: Color | { color: Color; threshold?: number };
    canvas?: Omit<Crop, 'mode'>;
    crop?: Crop;
    precrop?: Crop;
    pad?: Sides;
    trim?: Sides;
    sharpen?: { amount: number; radius: number; threshold: number };
  }

  export function optionsToQueryString(options: ImageOptimizerOptions): string;
}
