// `fastly:image-optimizer`: its constants, and its options as the query that Fastly's service takes.
import { isObject } from '../../engine-api.ts';
import { builtin } from './interfaces.ts';

/** Checks an option's value, and writes it as the query has it. */
type Write = (value: unknown, name: string) => string;

/** From names that differ from their values only in case. */
function constants(names: string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name) => [name, name.toLowerCase()]));
}

const ORIENTATIONS =
  'Default FlipHorizontal FlipHorizontalAndVertical FlipVertical FlipHorizontalOrientLeft OrientRight FlipHorizontalOrientRight OrientLeft';
const LEVELS = '1.0 1.1 1.2 1.3 2.0 2.1 2.2 3.0 3.1 3.2 4.0 4.1 4.2 5.0 5.1 5.2 6.0 6.1 6.2';

const CONSTANTS = {
  Region: {
    UsEast: 'us_east',
    UsCentral: 'us_central',
    UsWest: 'us_west',
    EuCentral: 'eu_central',
    EuWest: 'eu_west',
    ...constants('Asia Australia'),
  },
  Auto: constants('AVIF WEBP'),
  BWAlgorithm: constants('Threshold Atkinson'),
  CropMode: constants('Smart Safe'),
  Disable: constants('Upscale'),
  Enable: constants('Upscale'),
  Fit: constants('Bounds Cover Crop'),
  Format: constants('Auto AVIF BJPG GIF JPG JXL MP4 PJPG PJXL PNG PNG8 SVG WEBP WEBPLL WEBPLY'),
  Metadata: { ...constants('Copyright C2PA'), CopyrightAndC2PA: 'copyright,c2pa' },
  Optimize: constants('Low Medium High'),
  Orient: Object.fromEntries(ORIENTATIONS.split(' ').map((name, at) => [name, String(at + 1)])),
  Profile: constants('Baseline Main High'),
  ResizeFilter: constants('Nearest Bilinear Linear Bicubic Cubic Lanczos2 Lanczos3 Lanczos'),
};

function refuse(name: string, rule: string): never {
  throw new TypeError(`The image optimizer's option ${name} must be ${rule}`);
}

function membersOf(value: unknown, name: string): Record<string, unknown> {
  return isObject(value) ? (value as Record<string, unknown>) : refuse(name, 'an object');
}

function oneOf(named: Record<string, string>): Write {
  const choices = Object.values(named);
  return (value, name) =>
    choices.find((choice) => choice === value) ?? refuse(name, `one of ${choices.join(', ')}`);
}

function decimal(least = 0, most = Infinity): Write {
  return (value, name) =>
    typeof value === 'number' && value >= least && value <= most
      ? value.toFixed(6)
      : refuse(name, `a number from ${least} to ${most}`);
}

function whole(least = 0, most = 2 ** 31 - 1): Write {
  return (value, name) =>
    typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most
      ? String(value)
      : refuse(name, `a whole number from ${least} to ${most}`);
}

function orPercentage(write: Write): Write {
  return (value, name) =>
    typeof value === 'string' && /^(\d+\.?\d*|\.\d+)%$/.test(value)
      ? `${parseFloat(value).toFixed(6)}p`
      : write(value, name);
}

/** Writes the members in this order. Each has the text that goes before it. */
function list(members: Record<string, [before: string, write: Write]>): Write {
  return (value, name) =>
    Object.entries(members)
      .map(([key, [before, write]]) => {
        const text = write(membersOf(value, name)[key], `${name}.${key}`);
        return text && before + text;
      })
      .join('');
}

function optional(write: Write): Write {
  return (value, name) => (value === undefined ? '' : write(value, name));
}

const distance = orPercentage(whole());
const channel = whole(0, 255);
const rgba = list({
  r: ['', channel],
  g: [',', channel],
  b: [',', channel],
  a: [',', optional(decimal(0, 1))],
});
const color: Write = (value, name) => {
  if (typeof value !== 'string') return rgba(value, name);
  return /^([\da-f]{3}){1,2}$/i.test(value) ? value : refuse(name, '3 or 6 hexadecimal digits');
};
const sides = list({
  top: ['', distance],
  right: [',', distance],
  bottom: [',', distance],
  left: [',', distance],
});

/** For an object that must have exactly one of each group of members. */
function choosing(groups: string[][], write: Write): Write {
  return (value, name) => {
    for (const group of groups) {
      if (group.filter((key) => membersOf(value, name)[key] !== undefined).length !== 1)
        refuse(name, `an object with either ${group.join(' or ')}`);
    }
    return write(value, name);
  };
}

const size = choosing(
  [['absolute', 'ratio']],
  list({
    absolute: ['', optional(list({ width: ['', distance], height: [',', distance] }))],
    ratio: ['', optional(list({ width: ['', decimal()], height: [':', decimal()] }))],
  }),
);
const position = choosing(
  [
    ['x', 'offsetX'],
    ['y', 'offsetY'],
  ],
  list({
    x: ['x', optional(distance)],
    offsetX: ['offset-x', optional(decimal())],
    y: [',y', optional(distance)],
    offsetY: [',offset-y', optional(decimal())],
  }),
);
const canvas = list({ size: ['', size], position: [',', optional(position)] });
const crop = list({
  size: ['', size],
  position: [',', optional(position)],
  mode: [',', optional(oneOf(CONSTANTS.CropMode))],
});
const colorWithin = list({ color: ['', color], threshold: [',t', optional(decimal(0, 1))] });

/** In the order of the query. */
const OPTIONS: Record<string, Write> = {
  region: oneOf(CONSTANTS.Region),
  auto: oneOf(CONSTANTS.Auto),
  bgColor: color,
  blur: orPercentage(decimal(0.5, 1000)),
  brightness: decimal(-100, 100),
  bw: oneOf(CONSTANTS.BWAlgorithm),
  canvas,
  crop,
  contrast: decimal(-100, 100),
  disable: oneOf(CONSTANTS.Disable),
  dpr: decimal(1, 10),
  enable: oneOf(CONSTANTS.Enable),
  fit: oneOf(CONSTANTS.Fit),
  format: oneOf(CONSTANTS.Format),
  frame: whole(1, 1),
  height: distance,
  level: oneOf(constants(LEVELS)),
  metadata: oneOf(CONSTANTS.Metadata),
  optimize: oneOf(CONSTANTS.Optimize),
  orient: oneOf(CONSTANTS.Orient),
  pad: sides,
  precrop: crop,
  profile: oneOf(CONSTANTS.Profile),
  quality: whole(0, 100),
  resizeFilter: oneOf(CONSTANTS.ResizeFilter),
  saturation: decimal(-100, 100),
  sharpen: list({
    amount: ['a', decimal(0, 10)],
    radius: [',r', decimal(0.5, 1000)],
    threshold: [',t', channel],
  }),
  trim: sides,
  trimColor: (value, name) => ('color' in Object(value) ? colorWithin : color)(value, name),
  viewbox: whole(1, 1),
  width: distance,
};

export const optionsToQueryString = builtin('optionsToQueryString', 1, (given: unknown) => {
  const options = membersOf(given, 'imageOptimizerOptions');
  return Object.entries(OPTIONS)
    .filter(([name]) => name === 'region' || options[name] !== undefined)
    .map(([name, write]) => {
      const key = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
      return `${key}=${encodeURIComponent(write(options[name], name))}`;
    })
    .join('&');
});

export const imageOptimizer = { ...CONSTANTS, optionsToQueryString };
